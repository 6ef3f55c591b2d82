import { randomUUID } from "node:crypto";
import { digest } from "../src/domain/digest.js";
import { idKey } from "../src/domain/keys.js";
import { answerProblem, grade } from "../src/domain/quiz/grading.js";
import type { Question } from "../src/domain/quiz/question.js";
import { MAX_ITEMS } from "./arguments.js";
import type { AnswerInput, MutationResolvers, UserError } from "./generated.js";
import { userError } from "./user-errors.js";

function checkAnswers(answers: AnswerInput[], questions: Map<string, Question>): UserError[] {
  if (answers.length === 0) return [userError("INVALID", ["answers"], "Send at least one answer.")];
  if (answers.length > MAX_ITEMS) {
    return [userError("LIMIT_REACHED", ["answers"], `Send at most ${MAX_ITEMS} answers.`)];
  }
  return answers.flatMap((answer, at) => {
    const question = questions.get(answer.questionId);
    const idPath = ["answers", at, "questionId"];
    if (!question) return userError("NOT_FOUND", idPath, "The talk has no question with this id.");
    if (answers.findIndex(({ questionId }) => questionId === question.id) < at) {
      return userError("INVALID", idPath, "The question is answered more than once.");
    }
    const fault = answerProblem(question, answer);
    return fault ? userError("INVALID", ["answers", at, fault.field], fault.problem) : [];
  });
}

export const quizSubmit: MutationResolvers["quizSubmit"] = async (
  _root,
  { input },
  { loaders },
) => {
  const talk = await loaders.talkByKey.load(idKey(input.talkId));
  if (!talk) return { userErrors: [userError("NOT_FOUND", ["talkId"], "No talk has this id.")] };
  const questions = new Map((await loaders.quiz.load(talk.id)).map((one) => [one.id, one]));
  const userErrors = checkAnswers(input.answers, questions);
  if (userErrors.length > 0) return { userErrors };

  const answers = input.answers.map((answer) => {
    const question = questions.get(answer.questionId)!;
    return { question, ...grade(question, answer) };
  });
  const result = {
    id: digest(talk.id, input.answers, input.idempotencyKey ?? randomUUID()),
    correctCount: answers.filter(({ correct }) => correct).length,
    gradedCount: answers.filter(({ correct }) => correct !== null).length,
    answers,
  };
  return { result, userErrors };
};
