import type { Plan, TalkWrite } from "../domain/merge/plan.js";
import type { Talk } from "../domain/talk.js";
import { type Batch, inBatch, type Step } from "./batch.js";
import type { Database } from "./database.js";
import { toQuestionDocument, toTalkDocument, toWaitingLinksDocument } from "./documents.js";
import type { Lease } from "./lease.js";
import { recount, withTallies } from "./tallies.js";

const BATCH_SIZE = 500;

export interface CommitOptions {
  /** More to write, in the last transaction of the plan. */
  finish?: Step;
  onProgress?: (done: number, total: number) => void;
}

/**
 * Writes a plan in batches, and a small plan in one. The order keeps every stored link pointing at
 * a stored talk at every moment: unlink, delete, insert, link. If it is cut short, the same sources
 * plan the rest.
 */
export async function commit(
  db: Database,
  lease: Lease,
  plan: Plan,
  { finish, onProgress }: CommitOptions = {},
): Promise<void> {
  const hasLinks = ({ talk }: TalkWrite): boolean => talk.watchNextIds.length > 0;
  const inserts = plan.added.map((write) => (hasLinks(write) ? unlinked(write) : write));
  const links = plan.added.filter(hasLinks).map(({ talk, waiting }) => ({ talk, waiting }));
  // Links to talks that go are noted as waiting before they are cut.
  const waiting = plan.removed.length > 0 ? plan.changed.filter((one) => one.waiting?.length) : [];
  const addedIds = plan.added.map(({ talk }) => talk.id);

  const batches: { size: number; steps: Step[] }[] = [];
  function schedule<T>(
    items: readonly T[],
    write: (batch: Batch, items: T[]) => Promise<void>,
  ): void {
    for (let start = 0; start < items.length; start += BATCH_SIZE) {
      const some = items.slice(start, start + BATCH_SIZE);
      const last = batches.at(-1);
      if (!last || last.size + some.length > BATCH_SIZE) batches.push({ size: 0, steps: [] });
      batches.at(-1)!.size += some.length;
      batches.at(-1)!.steps.push((batch) => write(batch, some));
    }
  }
  // First, since a second run would find nothing else to do and would not look at them again.
  schedule(plan.rederived, updateTalks);
  schedule(waiting, saveWaitingLinks);
  schedule(plan.removed, (batch, talks) => removeTalks(batch, talks, plan.removal));
  schedule(inserts, insertTalks);
  schedule([...plan.changed, ...links], updateTalks);
  // A talk that was pruned and comes back still has its ratings and its place in collections.
  schedule(addedIds.length > 0 ? await withTallies(db, addedIds) : [], recount);
  if (finish) schedule([finish], finish);

  const total = batches.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  for (const { size, steps } of batches) {
    await inBatch(db, lease, async (batch) => {
      for (const step of steps) await step(batch);
    });
    onProgress?.((done += size), total);
  }
}

function unlinked({ talk, questions }: TalkWrite): TalkWrite {
  const { watchNextIds, ...ranks } = talk.ranks;
  return { talk: { ...talk, watchNextIds: [], ranks }, questions };
}

async function removeTalks(
  { db, revision, session }: Batch,
  talks: Talk[],
  removal: Plan["removal"],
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
