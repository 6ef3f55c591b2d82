import type { TalkWrite } from "../domain/merge/plan.js";
import type { Talk } from "../domain/talk.js";
import type { Batch } from "./batch.js";
import { toQuestionDocument, toTalkDocument, toWaitingLinksDocument } from "./documents.js";

export async function removeTalks(
  { db, revision, session }: Batch,
  talks: Talk[],
  removal?: { deleted: true } | { mergedIntoId: string },
): Promise<void> {
  const ids = { $in: talks.map((talk) => talk.id) };
  await db.talks.updateMany(
    { watchNextIds: ids },
    { $pull: { watchNextIds: ids }, $set: { revision } },
    { session },
  );
  await db.removedTalks.bulkWrite(
    talks.map(({ id, keys, slug, title, speakerName }) => {
      const why =
        removal && "deleted" in removal ? { deleted: { slug, title, speakerName } } : removal;
      const replacement = { keys, revision, ...why };
      return { replaceOne: { filter: { _id: id }, replacement, upsert: true } };
    }),
    { session },
  );
  await db.questions.deleteMany({ talkId: ids }, { session });
  await db.waitingLinks.deleteMany({ talkId: ids }, { session });
  await db.talks.deleteMany({ _id: ids }, { session });
}

// Generated questions go in before their talk, since a second run would not miss them.
export async function insertTalks(batch: Batch, writes: TalkWrite[]): Promise<void> {
  const { db, revision, session } = batch;
  const talks = writes.map(({ talk }) => toTalkDocument(talk, revision));
  const generated = writes.map(({ talk, questions = [] }) => ({
    talk,
    questions: questions.filter((question) => question.generated),
  }));
  await replaceQuestions(batch, generated);
  await db.removedTalks.deleteMany({ _id: { $in: talks.map(({ _id }) => _id) } }, { session });
  await db.talks.insertMany(talks, { session });
  await replaceQuestions(
    batch,
    writes.filter(({ talk }) => talk.hasWrittenQuiz),
  );
  await saveWaitingLinks(batch, writes);
}

// Without a transaction, a waiting list must outlast the write of the links that it gave.
export async function updateTalks(batch: Batch, writes: TalkWrite[]): Promise<void> {
  const { db, revision, session } = batch;
  await replaceQuestions(batch, writes);
  await saveWaitingLinks(batch, writes);
  await db.talks.bulkWrite(
    writes.map(({ talk }) => ({
      replaceOne: { filter: { _id: talk.id }, replacement: toTalkDocument(talk, revision) },
    })),
    { session },
  );
  const settled = writes.filter(({ waiting }) => waiting);
  if (settled.length === 0) return;
  const kept = settled.flatMap(({ waiting = [] }) => waiting.map(toWaitingLinksDocument));
  await db.waitingLinks.deleteMany(
    {
      talkId: { $in: settled.map(({ talk }) => talk.id) },
      _id: { $nin: kept.map(({ _id }) => _id) },
    },
    { session },
  );
}

export async function saveWaitingLinks({ db, session }: Batch, writes: TalkWrite[]): Promise<void> {
  const lists = writes.flatMap(({ waiting = [] }) => waiting.map(toWaitingLinksDocument));
  if (lists.length === 0) return;
  await db.waitingLinks.bulkWrite(
    lists.map((list) => ({
      replaceOne: { filter: { _id: list._id }, replacement: list, upsert: true },
    })),
    { session },
  );
}

// The new questions go in before the old ones go out, so that a cut between the two loses none.
async function replaceQuestions({ db, session }: Batch, writes: TalkWrite[]): Promise<void> {
  const quizzes = writes.filter(({ questions }) => questions);
  if (quizzes.length === 0) return;
  const talkId = { $in: quizzes.map(({ talk }) => talk.id) };
  const stale = new Set(await db.questions.distinct("_id", { talkId }, { session }));
  const operations = quizzes
    .flatMap(({ questions = [] }) => questions.map(toQuestionDocument))
    .map((document) =>
      // A teacher's question keeps its id when it moves here from another talk.
      stale.delete(document._id) || document.authorId
        ? { replaceOne: { filter: { _id: document._id }, replacement: document, upsert: true } }
        : { insertOne: { document } },
    );
  if (operations.length > 0) await db.questions.bulkWrite(operations, { session, ordered: false });
  if (stale.size > 0) await db.questions.deleteMany({ _id: { $in: [...stale] } }, { session });
}
