import type { ClientSession } from "mongodb";
import type { Plan, TalkWrite } from "../domain/merge/plan.js";
import type { Talk } from "../domain/talk.js";
import type { Database } from "./database.js";
import { META, toQuestionDocument, toTalkDocument, toWaitingLinksDocument } from "./documents.js";
import type { Lease } from "./lease.js";
import { atomically } from "./transaction.js";

const BATCH_SIZE = 500;

interface Batch {
  db: Database;
  revision: number;
  session: ClientSession | undefined;
}

/**
 * Writes a plan in batches. The order keeps every stored link pointing at a stored talk at every
 * moment: unlink, delete, insert, link. If it is cut short, the same sources plan the rest.
 */
export async function commit(
  db: Database,
  lease: Lease,
  plan: Plan,
  onProgress?: (done: number, total: number) => void,
): Promise<void> {
  const hasLinks = ({ talk }: TalkWrite): boolean => talk.watchNextIds.length > 0;
  const inserts = plan.added.map((write) => (hasLinks(write) ? unlinked(write) : write));
  const updates = [
    ...plan.changed,
    ...plan.added.filter(hasLinks).map(({ talk, waiting }) => ({ talk, waiting })),
  ];
  // Links to talks that go are noted as waiting before they are cut.
  const waiting = plan.removed.length > 0 ? plan.changed.filter((one) => one.waiting?.length) : [];
  const total = waiting.length + plan.removed.length + inserts.length + updates.length;
  let done = 0;

  async function inBatches<T>(
    items: readonly T[],
    write: (batch: Batch, items: T[]) => Promise<void>,
  ): Promise<void> {
    for (let start = 0; start < items.length; start += BATCH_SIZE) {
      const some = items.slice(start, start + BATCH_SIZE);
      await atomically(db, async (session) => {
        const revision = (await lease.renew(session)) + 1;
        await write({ db, revision, session }, some);
        await db.meta.updateOne(META, { $max: { revision } }, { session });
      });
      onProgress?.((done += some.length), total);
    }
  }

  await inBatches(waiting, saveWaitingLinks);
  await inBatches(plan.removed, removeTalks);
  await inBatches(inserts, insertTalks);
  await inBatches(updates, updateTalks);
}

function unlinked({ talk, questions }: TalkWrite): TalkWrite {
  const { watchNextIds, ...ranks } = talk.ranks;
  return { talk: { ...talk, watchNextIds: [], ranks }, questions };
}

async function removeTalks({ db, revision, session }: Batch, talks: Talk[]): Promise<void> {
  const ids = { $in: talks.map((talk) => talk.id) };
  await db.talks.updateMany(
    { watchNextIds: ids },
    { $pull: { watchNextIds: ids }, $set: { revision } },
    { session },
  );
  await db.removedTalks.bulkWrite(
    talks.map(({ id, keys }) => ({
      replaceOne: { filter: { _id: id }, replacement: { keys, revision }, upsert: true },
    })),
    { session },
  );
  await db.questions.deleteMany({ talkId: ids }, { session });
  await db.waitingLinks.deleteMany({ talkId: ids }, { session });
  await db.talks.deleteMany({ _id: ids }, { session });
}

async function insertTalks(batch: Batch, writes: TalkWrite[]): Promise<void> {
  const { db, revision, session } = batch;
  const talks = writes.map(({ talk }) => toTalkDocument(talk, revision));
  await db.removedTalks.deleteMany({ _id: { $in: talks.map(({ _id }) => _id) } }, { session });
  await db.talks.insertMany(talks, { session });
  await replaceQuestions(batch, writes);
  await saveWaitingLinks(batch, writes);
}

// Without a transaction, a waiting list must outlast the write of the links that it gave.
async function updateTalks(batch: Batch, writes: TalkWrite[]): Promise<void> {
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

async function saveWaitingLinks({ db, session }: Batch, writes: TalkWrite[]): Promise<void> {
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
      stale.delete(document._id)
        ? { replaceOne: { filter: { _id: document._id }, replacement: document } }
        : { insertOne: { document } },
    );
  if (operations.length > 0) await db.questions.bulkWrite(operations, { session, ordered: false });
  if (stale.size > 0) await db.questions.deleteMany({ _id: { $in: [...stale] } }, { session });
}
