import { useState } from "react";
import type { TalkPageQuery } from "../generated";
import { Cover } from "../shared/Cover";

const NO_VIDEO = `<body style="display: grid; place-items: center; height: 100vh; margin: 0;
  background: #111; color: #eee; font: 1.1rem sans-serif; text-align: center">
  This sample talk is invented, so it has no video. Seed the real talks to play one.`;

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
          srcDoc={talk.isSample ? NO_VIDEO : undefined}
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
