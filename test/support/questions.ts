import { type Question, questionId } from "../../src/domain/quiz/question.js";

/** A talk's quiz. Each question is a choice between "Yes" and "No", unless its fields differ. */
export function quiz(talkId: string, ...questions: Partial<Question>[]): Question[] {
  return questions.map((fields, position) => {
    const question = {
      kind: "MULTIPLE_CHOICE" as const,
      text: `Question ${position}`,
      options: ["Yes", "No"],
      answer: "Yes",
      difficulty: null,
      generated: false,
      ...fields,
    };
    return { ...question, id: questionId(talkId, question), talkId, position };
  });
}
