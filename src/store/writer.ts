import type { Plan, TalkWrite } from "../domain/merge/plan.js";
import { type Batch, inBatch, type Step } from "./batch.js";
import type { Database } from "./database.js";
import type { Lease } from "./lease.js";
import { insertTalks, removeTalks, saveWaitingLinks, updateTalks } from "./talk-writes.js";
import { withTallies } from "./tallies.js";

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
  const added = await withTallies(db, plan.added);
  const addedIds = new Set(added.map(({ talk }) => talk.id));
  const linksToNew = ({ talk }: TalkWrite): boolean =>
    talk.watchNextIds.some((id) => addedIds.has(id));
  const inserts = added.map((write) => (linksToNew(write) ? unlinked(write) : write));
  const links = added.filter(linksToNew).map(({ talk, waiting }) => ({ talk, waiting }));
  // Links to talks that go are noted as waiting before they are cut.
  const waiting = plan.removed.length > 0 ? plan.changed.filter((one) => one.waiting?.length) : [];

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
