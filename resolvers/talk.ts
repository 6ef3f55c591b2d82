import { loadFound, whenLoaded } from "../loaders/loader.js";
import { embedUrl } from "../src/domain/addresses.js";
import type { Catalogue } from "../src/domain/catalogue/catalogue.js";
import { balancedScore, weightedScore } from "../src/domain/catalogue/score.js";
import { reasonFor, watchNextIds } from "../src/domain/catalogue/watch-next.js";
import { cardImage } from "../src/domain/images.js";
import { formerIds } from "../src/domain/keys.js";
import { bestAttempt } from "../src/domain/personal.js";
import { averageRating } from "../src/domain/ratings.js";
import { speakersOf } from "../src/domain/speakers.js";
import { durationLabel, linkStatus, type Talk as TalkModel } from "../src/domain/talk.js";
import { checkFirst, checkRange, selectionOf } from "./arguments.js";
import type { RequireFields, TalkResolvers, TalkWatchNextArgs } from "./generated.js";

type WatchNextArguments = RequireFields<TalkWatchNextArgs, "first" | "orderBy" | "fill">;

function pickWatchNext(
  catalogue: Catalogue,
  talk: TalkModel,
  args: WatchNextArguments,
): readonly string[] {
  const { first, orderBy, filter, fill } = args;
  const selection = selectionOf(catalogue, filter);
  return watchNextIds(catalogue, talk, { first: checkFirst(first), orderBy, selection, fill });
}

/** Choosing an image reads every address, and a feed shows over a hundred cards. */
const images = new WeakMap<TalkModel, string | null>();

function imageUrl(talk: TalkModel): string | null {
  let image = images.get(talk);
  if (image === undefined) images.set(talk, (image = cardImage(talk)));
  return image;
}

export const Talk: TalkResolvers = {
  formerIds,
  embedUrl,
  isSample: (talk) => talk.sample,
  linkStatus,
  audioUrl: ({ audio }) => audio?.url ?? null,
  imageUrl,
  averageRating,
  speakers: (talk) => speakersOf(talk.speakerName),
  durationLabel: ({ durationSeconds: seconds }) =>
    seconds === null ? null : durationLabel(seconds),

  score: (talk, { formula }, { catalogue }) =>
    formula === "WEIGHTED" ? weightedScore(catalogue, talk) : balancedScore(catalogue, talk),

  watchNextIds: (talk, args, { catalogue }) => [...pickWatchNext(catalogue, talk, args)],

  watchNext: (talk, args, { catalogue, loaders }) =>
    loadFound(loaders.talk, pickWatchNext(catalogue, talk, args)),

  recommendations: (talk, args, { catalogue, loaders }) =>
    whenLoaded(loadFound(loaders.talk, pickWatchNext(catalogue, talk, args)), (others) =>
      others.map((other) => ({ talk: other, ...reasonFor(catalogue, talk, other) })),
    ),

  viewerWatch: ({ id }, _args, { loaders }) => loaders.mine?.watch.load(id) ?? null,
  viewerHasSaved: ({ id }, _args, { loaders }) => whenLoaded(loaders.mine?.save.load(id), Boolean),
  viewerRating: ({ id }, _args, { loaders: { mine } }) =>
    mine && whenLoaded(mine.rating.load(id), (vote) => vote?.rating ?? null),
  viewerBestAttempt: ({ id }, _args, { loaders: { mine } }) =>
    mine && whenLoaded(mine.attempts.load(id), bestAttempt),

  quiz(talk, { first, difficulty, fill }, { loaders }) {
    checkFirst(first);
    if (difficulty != null) checkRange("difficulty", difficulty, 1, 5);
    return whenLoaded(loaders.quiz.load(talk.id), (questions) =>
      questions
        .filter((question) => !question.generated || (fill && !talk.hasWrittenQuiz))
        .filter((question) => difficulty == null || question.difficulty === difficulty)
        .slice(0, first),
    );
  },
};
