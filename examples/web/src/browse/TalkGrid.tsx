import type { ErrorLike } from "@apollo/client";
import { useEffect, useRef, useState } from "react";
import type { BrowseQuery } from "../generated";
import { messageOf } from "../shared/Notice";
import { TalkCard } from "../shared/TalkCard";

interface Props {
  talks: BrowseQuery["talks"];
  loading: boolean;
  loadMore: () => Promise<unknown>;
}

export function TalkGrid({ talks: { edges, pageInfo }, loading, loadMore }: Props) {
  const list = useRef<HTMLUListElement>(null);
  const firstNew = useRef<number>(null);
  const [error, setError] = useState<ErrorLike>();

  // Left on the button, the keyboard would skip the talks that it has just asked for.
  useEffect(() => {
    if (firstNew.current) list.current?.querySelectorAll("a")[firstNew.current]?.focus();
    firstNew.current = null;
  }, [edges.length]);

  function showMore() {
    if (loading) return;
    firstNew.current = edges.length;
    setError(undefined);
    loadMore().catch(setError);
  }

  return (
    <>
      <ul className="grid" ref={list} aria-label="Talks" aria-busy={loading}>
        {edges.map(({ node }) => (
          <li key={node.id}>
            <TalkCard talk={node} note={node.subjects.map(({ label }) => label).join(" · ")} />
          </li>
        ))}
      </ul>
      {pageInfo.hasNextPage && (
        <div className="more">
          {error && <p role="alert">{messageOf(error)}</p>}
          <button className="button quiet" aria-disabled={loading} onClick={showMore}>
            Show more
          </button>
        </div>
      )}
    </>
  );
}
