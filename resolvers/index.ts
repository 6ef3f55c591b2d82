import { DateTime } from "./date-time.js";
import type { Resolvers } from "./generated.js";
import { Query } from "./query.js";
import { Question } from "./question.js";
import { quizSubmit } from "./quiz-submit.js";
import { Speaker } from "./speaker.js";
import { Talk } from "./talk.js";
import { TalkConnection } from "./talk-connection.js";

export const resolvers: Resolvers = {
  DateTime,
  Query,
  Mutation: { quizSubmit },
  Question,
  Speaker,
  Talk,
  TalkConnection,
};
