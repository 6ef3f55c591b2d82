import { expect, jest, test } from "@jest/globals";
import type { Database } from "../../src/store/database.js";
import { FORMAT_VERSION, prepare } from "../../src/store/format.js";
import { migrate, MIGRATIONS } from "../../src/store/migrations.js";
import { newUri, openDatabase } from "../support/database.js";
import { eventually } from "../support/eventually.js";

const quiet = { say: () => {} };
const formatOf = async (db: Database) => (await db.meta.findOne())!.formatVersion;
const step = (later: number, run = async () => {}) => ({
  to: FORMAT_VERSION + later,
  run: jest.fn(run),
});

async function prepared(uri?: string) {
  const db = await openDatabase(uri);
  await prepare(db);
  return db;
}

test("there is a migration to every format after the first", () => {
  const formats = Array.from({ length: FORMAT_VERSION }, (_, at) => at + 1);
  expect([1, ...MIGRATIONS.map(({ to }) => to)]).toEqual(formats);
});

test("two instances that start together run a migration once, and both wait for it", async () => {
  const uri = newUri();
  const instances = [await prepared(uri), await prepared(uri)];
  const said: string[] = [];
  // It lasts until the other instance has seen the old format too.
  const slow = step(1, () => eventually(() => expect(said.join()).toContain("Waiting")));
  const formats = instances.map(async (db) => {
    await migrate(db, { say: (line) => said.push(line) }, [slow]);
    return formatOf(db);
  });
  expect(await Promise.all(formats)).toEqual([slow.to, slow.to]);
  expect(slow.run).toHaveBeenCalledTimes(1);
});

test("after a migration fails, the next start goes on from that one", async () => {
  const db = await prepared();
  const steps = [step(1), step(2)];
  steps[1].run.mockRejectedValueOnce(new Error("cut short"));
  await expect(migrate(db, quiet, steps)).rejects.toThrow("cut short");
  expect(await formatOf(db)).toBe(steps[0].to);
  await migrate(db, quiet, steps);
  expect(await formatOf(db)).toBe(steps[1].to);
  expect(steps.map(({ run }) => run.mock.calls.length)).toEqual([1, 2]);
});

test("a dry run refuses an older format untouched, and takes the current one", async () => {
  const db = await prepared();
  const before = await db.meta.findOne();
  const options = { ...quiet, dryRun: true };
  await expect(migrate(db, options, [step(1)])).rejects.toThrow(/older format.*migrate it/);
  await migrate(db, options, [step(0)]);
  expect(await db.meta.findOne()).toEqual(before);
});

test("a new database needs no migration", async () => {
  const db = await openDatabase();
  await migrate(db, quiet, [step(1)]);
  expect(await db.client.db().listCollections().toArray()).toEqual([]);
});
