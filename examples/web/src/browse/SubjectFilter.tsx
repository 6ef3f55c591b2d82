import type { CSSProperties } from "react";
import type { BrowseQuery } from "../generated";
import { hueOf } from "../shared/hue";

interface Props {
  data?: Pick<BrowseQuery, "subjects" | "matches">;
  chosen?: string;
  onChoose: (subject?: string) => void;
}

/** Radio buttons, so that the whole row is one tab stop and the arrow keys move along it. */
export function SubjectFilter({ data, chosen, onChoose }: Props) {
  const counts = new Map(data?.matches.map(({ subject, count }) => [subject.id, count]));
  const radio = (code?: string) => (
    <input type="radio" name="subject" checked={chosen === code} onChange={() => onChoose(code)} />
  );
  return (
    <div role="radiogroup" aria-label="Subject" className="subjects">
      <label className="chip">{radio()}All</label>
      {data?.subjects.map(({ subject }) => (
        <label
          key={subject.id}
          className="chip dotted"
          style={{ "--hue": hueOf(subject.code) } as CSSProperties}
        >
          {radio(subject.code)}
          {subject.label} <small>{(counts.get(subject.id) ?? 0).toLocaleString("en")}</small>
        </label>
      ))}
    </div>
  );
}
