import type { CSSProperties } from "react";
import type { BrowseQuery } from "../generated";
import { hueOf } from "../shared/hue";

interface Props {
  data?: Pick<BrowseQuery, "subjects">;
  chosen?: string;
  onChoose: (subject?: string) => void;
}

/** Radio buttons, so that the whole row is one tab stop and the arrow keys move along it. */
export function SubjectFilter({ data, chosen, onChoose }: Props) {
  const radio = (code?: string) => (
    <input type="radio" name="subject" checked={chosen === code} onChange={() => onChoose(code)} />
  );
  return (
    <div role="radiogroup" aria-label="Subject" className="subjects">
      <label className="chip">{radio()}All</label>
      {data?.subjects.map(({ subject, count }) => (
        <label
          key={subject.id}
          className="chip dotted"
          style={{ "--hue": hueOf(subject.code) } as CSSProperties}
        >
          {radio(subject.code)}
          {subject.label} <small>{count.toLocaleString("en")}</small>
        </label>
      ))}
    </div>
  );
}
