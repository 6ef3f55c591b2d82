import { useQuery } from "@apollo/client/react";
import { BrowseDocument, type SubjectCode } from "../generated";
import { ErrorNotice, Notice } from "../shared/Notice";
import { Link, navigate } from "../shared/router";
import { CardSkeletons } from "../shared/TalkCard";
import { SearchBox } from "./SearchBox";
import { SubjectFilter } from "./SubjectFilter";
import { TalkGrid } from "./TalkGrid";
import "./browse.css";

const talkCount = (count: number) =>
  `${count.toLocaleString("en")} ${count === 1 ? "talk" : "talks"}`;

export function BrowsePage({ text, subject }: { text: string; subject?: string }) {
  const { data, previousData, loading, error, refetch, fetchMore } = useQuery(BrowseDocument, {
    variables: { text, subjects: subject ? [subject as SubjectCode] : [] },
  });
  // The last results stay while the next load, so that typing does not make the page flicker.
  const shown = data ?? previousData;

  function results() {
    if (error) return <ErrorNotice error={error} retry={refetch} />;
    if (!shown) {
      return (
        <ul className="grid">
          <CardSkeletons count={12} />
        </ul>
      );
    }
    if (shown.talks.totalCount === 0) return <NoTalks filtered={Boolean(text || subject)} />;
    const after = shown.talks.pageInfo.endCursor;
    const loadMore = () => fetchMore({ variables: { after } });
    return (
      <TalkGrid
        key={`${subject} ${text}`}
        talks={shown.talks}
        loading={loading}
        loadMore={loadMore}
      />
    );
  }

  return (
    <>
      <title>talkgraph</title>
      <div className="hero">
        <h1>
          Find a talk. <span>Follow the idea.</span>
        </h1>
        <SearchBox
          text={text}
          onSearch={(typed) => navigate({ text: typed, subject }, "replaceState")}
        />
      </div>
      <SubjectFilter
        data={shown}
        chosen={subject}
        onChoose={(code) => navigate({ text, subject: code }, "replaceState")}
      />
      <h2 className="total" aria-live="polite">
        {loading ? "Loading…" : data && !error && talkCount(data.talks.totalCount)}
      </h2>
      {results()}
    </>
  );
}

function NoTalks({ filtered }: { filtered: boolean }) {
  if (!filtered) {
    return (
      <Notice title="No talks yet">
        <p>The catalogue is empty. Load some talks with the seed command.</p>
      </Notice>
    );
  }
  return (
    <Notice title="No talks match">
      <p>Try other words, or another subject.</p>
      <Link to={{}} className="button">
        Show all talks
      </Link>
    </Notice>
  );
}
