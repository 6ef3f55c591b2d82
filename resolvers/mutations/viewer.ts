import { idKey } from "../../src/domain/keys.js";
import { planQuiz } from "../../src/domain/merge/edits.js";
import { planOf } from "../../src/domain/merge/plan.js";
import { forgetAttempts } from "../../src/store/personal/attempts.js";
import { eraseUser } from "../../src/store/personal/erase.js";
import { forgetWatches, recordWatch, setSaved } from "../../src/store/personal/history.js";
import { followMerge } from "../../src/store/personal/move.js";
import { questionsBy } from "../../src/store/personal/reads.js";
import type { MutationResolvers } from "../generated.js";
import { watchId } from "../viewer.js";
import { talkAt } from "./inputs.js";
import { mutationFor, refuse } from "./mutation.js";

/** How far ahead a phone's clock may run. A time far ahead would block later offline progress. */
const CLOCK_SKEW_MS = 5 * 60_000;

const saving = (saved: boolean): MutationResolvers["talkSave"] =>
  mutationFor("VIEWER", async ({ input }, context, user) => {
    const talk = await talkAt(["talkId"], input.talkId, context);
    const entry = { userId: user.id, talkId: talk.id };
    await setSaved(context.db, entry, saved);
    await followMerge(context.db, entry);
    return { talk };
  });

export const viewerMutations: MutationResolvers = {
  talkWatch: mutationFor("VIEWER", async ({ input }, context, user) => {
    if ((input.watchedAt?.getTime() ?? 0) > Date.now() + CLOCK_SKEW_MS) {
      refuse("INVALID", ["watchedAt"], "The time is in the future.");
    }
    if ((input.positionSeconds ?? 0) < 0) {
      refuse("INVALID", ["positionSeconds"], "The position cannot be negative.");
    }
    const talk = await talkAt(["talkId"], input.talkId, context);
    const entry = { userId: user.id, talkId: talk.id };
    const watch = await recordWatch(context.db, entry, {
      positionSeconds: input.positionSeconds ?? undefined,
      completed: input.completed ?? undefined,
      watchedAt: input.watchedAt ?? undefined,
    });
    await followMerge(context.db, entry);
    return { watch };
  }),

  // It also takes the id of a talk that has been removed, and a retry succeeds.
  watchDelete: mutationFor("VIEWER", async ({ input }, { db, loaders }, user) => {
    const talkId = (await loaders.talkByKey.load(idKey(input.talkId)))?.id ?? input.talkId;
    await forgetWatches(db, { userId: user.id, talkId });
    return { deletedId: watchId({ userId: user.id, talkId }) };
  }),

  historyClear: mutationFor("VIEWER", async (_args, { db }, user) => ({
    deletedCount: await forgetWatches(db, { userId: user.id }),
  })),

  attemptsClear: mutationFor("VIEWER", async (_args, { db }, user) => ({
    deletedCount: await forgetAttempts(db, user.id),
  })),

  talkSave: saving(true),
  talkUnsave: saving(false),

  viewerDelete: mutationFor("VIEWER", (_args, { db, edits }, user) =>
    edits.run(async (edit) => {
      const changed = [];
      for (const talkId of new Set((await questionsBy(db, user.id)).map((one) => one.talkId))) {
        const talk = await edit.talk(talkId);
        if (!talk) continue;
        const { questions } = await edit.withQuestions(talk);
        const others = questions.filter(({ authorId }) => authorId !== user.id);
        changed.push(...planQuiz(talk, others).changed);
      }
      await edit.commit(planOf({ changed }), (batch) => eraseUser(batch, user.id));
      return { deletedId: user.id };
    }),
  ),
};
