import { optionId } from "../src/domain/quiz/question.js";
import type { QuestionResolvers } from "./generated.js";

export const Question: QuestionResolvers = {
  options: (question) => question.options.map((text) => ({ id: optionId(question, text), text })),
};
