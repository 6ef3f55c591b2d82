import type { QuestionFragment, VerdictFragment } from "../generated";

interface Props {
  question: QuestionFragment;
  verdict?: VerdictFragment;
  locked: boolean;
}

/** One question. Its inputs are named by the question's id, for the form to read. */
export function QuizQuestion({ question: { id, kind, text, options }, verdict, locked }: Props) {
  const field = { name: id, "aria-label": "Your answer", placeholder: "Your answer" };
  return (
    <fieldset disabled={locked} data-correct={verdict?.correct}>
      <legend>{text}</legend>
      {options.length > 0 ? (
        <div className="options">
          {options.map((option) => (
            <label key={option.id} data-right={option.id === verdict?.correctOptionId}>
              <input type="radio" name={id} value={option.id} />
              {option.text}
            </label>
          ))}
        </div>
      ) : kind === "OPEN" ? (
        <textarea {...field} rows={3} />
      ) : (
        <input {...field} type="text" autoComplete="off" />
      )}
      {locked && <p className="verdict">{verdictText(verdict)}</p>}
    </fieldset>
  );
}

function verdictText(verdict?: VerdictFragment): string {
  if (!verdict) return "Not answered.";
  if (verdict.correct === null) return `A model answer: ${verdict.correctText}`;
  return verdict.correct ? "Right." : `Not quite. The answer: ${verdict.correctText}`;
}
