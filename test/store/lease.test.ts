import { expect, test } from "@jest/globals";
import { prepare } from "../../src/store/format.js";
import { withLease } from "../../src/store/lease.js";
import { openDatabase } from "../support/database.js";

test("a second writer waits for the first", async () => {
  const db = await openDatabase();
  await prepare(db);
  const events: string[] = [];
  let second;
  await withLease(db, async () => {
    await new Promise<void>((onWait) => {
      second = withLease(db, async () => void events.push("second"), { onWait });
    });
    events.push("first");
  });
  await second;
  expect(events).toEqual(["first", "second"]);
});

test("a writer whose lease ran out and was taken cannot go on", async () => {
  const db = await openDatabase();
  await prepare(db);
  const slow = withLease(db, async (lease) => {
    await db.meta.updateOne({}, { $set: { lease: { owner: "killed", expiresAt: new Date(0) } } });
    await withLease(db, async () => {});
    await lease.renew();
  });
  await expect(slow).rejects.toThrow(/Another writer took over/);
});

test("a transaction that a dead writer left open is ended by the next", async () => {
  const db = await openDatabase();
  await prepare(db);
  const session = db.client.startSession();
  await db.meta.updateOne(
    {},
    { $set: { lease: { owner: "killed", expiresAt: new Date(0), session: session.id } } },
  );
  session.startTransaction();
  await db.meta.updateOne({}, { $set: { epoch: "never committed" } }, { session });

  const commands: string[] = [];
  db.client.on("commandSucceeded", ({ commandName }) => commands.push(commandName));
  await withLease(db, async () => {});
  expect(commands).toContain("killSessions");
  await expect(session.commitTransaction()).rejects.toThrow(/aborted/);
  await session.endSession();
});
