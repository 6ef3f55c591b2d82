import { recommendable } from "../src/domain/catalogue/filter.js";
import { forYou } from "../src/domain/catalogue/for-you.js";
import { digest } from "../src/domain/digest.js";
import { idKey } from "../src/domain/keys.js";
import type { Personal } from "../src/domain/personal.js";
import type { Talk } from "../src/domain/talk.js";
import { entriesOf, questionsBy } from "../src/store/personal/reads.js";
import { badInput, selectionOf } from "./arguments.js";
import { collectionPage } from "./collection.js";
import { listConnection, page, pageOfPlaces } from "./connections.js";
import type { Context } from "./context.js";
import type {
  AuthoredQuestionResolvers,
  QuizAttemptResolvers,
  ViewerResolvers,
  WatchResolvers,
} from "./generated.js";

export const Viewer: ViewerResolvers = {
  async history(_user, { completed, ...args }, { catalogue, loaders }) {
    const watches = (await loaders.mine!.history()).filter(
      (watch) =>
        catalogue.talks.has(watch.talkId) && watch.completed === (completed ?? watch.completed),
    );
    return listConnection(
      "HISTORY",
      watches,
      (w) => ({ id: w.talkId, value: -w.watchedAt.getTime() }),
      args,
    );
  },

  async saved(user, args, { catalogue, db }) {
    const places = (await entriesOf(db.saves, user.id))
      .filter(({ talkId }) => catalogue.talks.has(talkId))
      .map(({ talkId, savedAt }) => ({ id: talkId, value: -savedAt.getTime() }));
    return pageOfPlaces("SAVED", places, args);
  },

  async forYou(_user, { fromTalkId, filter, ...args }, { catalogue, loaders }) {
    const has = recommendable(catalogue, selectionOf(catalogue, filter));
    const from = fromTalkId == null ? null : await loaders.talkByKey.load(idKey(fromTalkId));
    if (fromTalkId != null && !from) throw badInput("fromTalkId", "names no talk");
    const places = forYou(catalogue, await loaders.mine!.history(), from);
    return page({ name: "FOR_YOU", places, has, relative: true }, args);
  },

  async attempts(user, { talkId, ...args }, { db, loaders }) {
    const talk = talkId == null ? null : await loaders.talkByKey.load(idKey(talkId));
    const attempts = await (talkId == null
      ? entriesOf(db.attempts, user.id)
      : loaders.mine!.attempts.load(talk?.id ?? talkId));
    return listConnection(
      "ATTEMPTS",
      attempts,
      (a) => ({ id: a.id, value: -a.submittedAt.getTime() }),
      args,
    );
  },

  collections: (user, args, context) => collectionPage(context, { ownerId: user.id }, args),

  async questions(user, args, { db }) {
    const questions = await questionsBy(db, user.id);
    return listConnection(
      "QUESTIONS",
      questions,
      ({ id, position }) => ({ id, value: position }),
      args,
    );
  },
};

/** By key, since an entry keeps a merged talk's id for a moment, until it is moved. */
const talk = (
  { talkId }: Pick<Personal, "talkId">,
  _args: unknown,
  { loaders }: Context,
): Talk | null | Promise<Talk | null> => loaders.talkByKey.load(idKey(talkId));

export const watchId = ({ userId, talkId }: Personal): string => digest(userId, talkId);

export const Watch: WatchResolvers = { id: watchId, talk };
export const QuizAttempt: QuizAttemptResolvers = { talk };
export const AuthoredQuestion: AuthoredQuestionResolvers = {
  question: (question) => question,
  talk,
};
