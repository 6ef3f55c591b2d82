import { useQuery } from "@apollo/client/react";
import type { CSSProperties } from "react";
import { TalkPageDocument } from "../generated";
import { hueOf } from "../shared/hue";
import { ErrorNotice, Notice } from "../shared/Notice";
import { Link } from "../shared/router";
import { CardSkeletons, TalkCard } from "../shared/TalkCard";
import { Player } from "./Player";
import { Quiz } from "./Quiz";
import "./talk.css";

// Some sources know only the month, which UTC keeps from slipping into the one before.
const month = new Intl.DateTimeFormat("en", { month: "long", year: "numeric", timeZone: "UTC" });
const compact = new Intl.NumberFormat("en", { notation: "compact" });

/** The talk, its watch-next and its quiz, all from one request. */
export function TalkPage({ slug }: { slug: string }) {
  const { data, error, refetch } = useQuery(TalkPageDocument, { variables: { slug } });
  if (error) return <ErrorNotice error={error} retry={refetch} />;
  if (!data) return <TalkSkeleton />;
  const { talk } = data;
  if (!talk) return <NoTalk />;

  const facts = [
    talk.publishedAt && month.format(new Date(talk.publishedAt)),
    talk.views !== null && `${compact.format(talk.views)} views`,
  ].filter(Boolean);

  return (
    <div className="talk">
      <title>{`${talk.title} · talkgraph`}</title>
      <article>
        <Player talk={talk} />
        <h1>{talk.title}</h1>
        <p className="byline">
          {talk.speakerName && <strong>{talk.speakerName}</strong>}
          {facts.map((fact) => (
            <span key={String(fact)}>{fact}</span>
          ))}
          <a href={talk.url}>Open the talk's page</a>
        </p>
        {talk.description && <p className="description">{talk.description}</p>}
        <nav aria-label="Subjects">
          {talk.subjects.map(({ id, code, label }) => (
            <Link
              key={id}
              to={{ subject: code }}
              className="chip dotted"
              style={{ "--hue": hueOf(code) } as CSSProperties}
            >
              {label}
            </Link>
          ))}
        </nav>
      </article>
      {talk.recommendations.length > 0 && (
        <aside aria-labelledby="next">
          <h2 id="next">Watch next</h2>
          <ul className="rows">
            {talk.recommendations.map((next) => (
              <li key={next.talk.id}>
                <TalkCard talk={next.talk} note={next.reason} />
              </li>
            ))}
          </ul>
        </aside>
      )}
      {talk.quiz.length > 0 && <Quiz talkId={talk.id} questions={talk.quiz} />}
    </div>
  );
}

function TalkSkeleton() {
  return (
    <div className="talk" role="status" aria-label="Loading">
      <article>
        <div className="skeleton picture" />
        <div className="skeleton short" />
        <div className="skeleton" />
      </article>
      <aside>
        <ul className="rows">
          <CardSkeletons count={6} />
        </ul>
      </aside>
    </div>
  );
}

function NoTalk() {
  return (
    <Notice title="No such talk">
      <p>It may have been removed, or the address may be wrong.</p>
      <Link to={{}} className="button">
        Show all talks
      </Link>
    </Notice>
  );
}
