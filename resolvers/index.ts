import { Collection } from "./collection.js";
import { TalkConnection } from "./connections.js";
import { DateTime } from "./date-time.js";
import type { MutationResolvers, Resolvers } from "./generated.js";
import { collectionMutations } from "./mutations/collections.js";
import { questionMutations } from "./mutations/questions.js";
import { quizSubmit } from "./mutations/quiz-submit.js";
import { ratingMutations } from "./mutations/ratings.js";
import { talkMutations } from "./mutations/talks.js";
import { viewerMutations } from "./mutations/viewer.js";
import { Query } from "./query.js";
import { Question } from "./question.js";
import { Speaker } from "./speaker.js";
import { Subject } from "./subject.js";
import { Talk } from "./talk.js";
import { AuthoredQuestion, QuizAttempt, Viewer, Watch } from "./viewer.js";

const Mutation: MutationResolvers = {
  quizSubmit,
  ...viewerMutations,
  ...ratingMutations,
  ...collectionMutations,
  ...questionMutations,
  ...talkMutations,
};

export const resolvers: Resolvers = {
  AuthoredQuestion,
  Collection,
  DateTime,
  Mutation,
  Query,
  Question,
  QuizAttempt,
  Speaker,
  Subject,
  Talk,
  TalkConnection,
  Viewer,
  Watch,
};
