import { useMutation } from "@apollo/client/react";
import { type SubmitEvent, useRef } from "react";
import { type QuestionFragment, QuizSubmitDocument } from "../generated";
import { messageOf } from "../shared/Notice";
import { QuizQuestion } from "./QuizQuestion";
import "./quiz.css";

export function Quiz({ talkId, questions }: { talkId: string; questions: QuestionFragment[] }) {
  const [submit, { data, loading, error, reset }] = useMutation(QuizSubmitDocument);
  const heading = useRef<HTMLHeadingElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  const result = data?.quizSubmit.result;
  const problem = error ? messageOf(error) : data?.quizSubmit.userErrors[0]?.message;

  function onSubmit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    if (result) {
      event.currentTarget.reset();
      reset();
      heading.current?.focus();
    } else if (!loading) {
      const form = new FormData(event.currentTarget);
      const answers = questions.flatMap(({ id, options }) => {
        const value = String(form.get(id) ?? "").trim();
        return value ? { questionId: id, [options.length > 0 ? "optionId" : "text"]: value } : [];
      });
      // Enter also submits from a field, which would lose the focus when it is locked.
      button.current?.focus();
      // A failure shows through `error`.
      submit({ variables: { input: { talkId, answers } } }).catch(() => {});
    }
  }

  return (
    <form className="quiz" aria-labelledby="quiz" onSubmit={onSubmit}>
      <header>
        <h2 id="quiz" ref={heading} tabIndex={-1}>
          Quiz
        </h2>
        {questions.some(({ generated }) => generated) && <p>Generated questions</p>}
      </header>
      {questions.map((question) => (
        <QuizQuestion
          key={question.id}
          question={question}
          verdict={result?.answers.find((answer) => answer.question.id === question.id)}
          locked={Boolean(result)}
        />
      ))}
      <footer>
        <button ref={button} className="button" aria-disabled={loading}>
          {result ? "Start again" : "Check answers"}
        </button>
        <strong role="status">
          {result?.gradedCount ? `${result.correctCount} of ${result.gradedCount} right` : null}
        </strong>
        {problem && <p role="alert">{problem}</p>}
      </footer>
    </form>
  );
}
