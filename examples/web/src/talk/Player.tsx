import { useState } from "react";
import type { TalkPageQuery } from "../generated";
import { Cover } from "../shared/Cover";

const focus = (frame: HTMLIFrameElement | null) => frame?.focus();

/** TED's player is heavy and a third party, so it loads only when asked for. */
export function Player({ talk }: { talk: NonNullable<TalkPageQuery["talk"]> }) {
  const [playing, setPlaying] = useState(false);
  if (!talk.embedUrl) return <Cover talk={talk} />;
  return (
    <Cover talk={talk}>
      {playing ? (
        <iframe
          ref={focus}
          src={talk.embedUrl}
          title={`Player: ${talk.title}`}
          allow="autoplay; fullscreen; encrypted-media"
        />
      ) : (
        <button className="play" onClick={() => setPlaying(true)}>
          <span>
            <svg viewBox="0 0 12 14" aria-hidden>
              <path d="M0 0 12 7 0 14Z" />
            </svg>
            Play <small>{talk.durationLabel}</small>
          </span>
        </button>
      )}
    </Cover>
  );
}
