import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { ChangeStream } from "mongodb";
import { Catalogue } from "../domain/catalogue/catalogue.js";
import { messageOf } from "../domain/failure.js";
import type { Database } from "./database.js";
import { META, type MetaDocument, type TalkDocument } from "./documents.js";
import { findTalks, ONE_READ } from "./reads.js";

const REOPEN_AFTER_MS = 500;

export interface Log {
  warn(message: string): void;
}

/**
 * Keeps this process's index current. On a replica set it follows a change stream and re-reads the
 * talks that events name. Without a healthy stream it checks the catalogue's revision on each use.
 */
export class LiveCatalogue {
  private catalogue = Catalogue.of([]);
  /** What the index is known to include, where that was read from `meta`. */
  private seen: Pick<MetaDocument, "epoch" | "revision"> | null = null;
  private streaming = false;
  private stream: ChangeStream<TalkDocument> | undefined;
  private readonly touched = new Set<string>();
  /** Reads run one after another, so that an older one cannot overwrite a newer one. */
  private queue: Promise<unknown> = Promise.resolve();
  private nextCheck: Promise<void> | null = null;
  private readonly closing = new AbortController();

  private constructor(
    private readonly db: Database,
    private readonly log: Log,
  ) {}

  static async open(db: Database, log: Log): Promise<LiveCatalogue> {
    const live = new LiveCatalogue(db, log);
    if (db.topology === "replicaSet") {
      await new Promise<void>((onFirstTry) => void live.follow(onFirstTry));
    } else {
      log.warn(
        `MongoDB is ${db.topology}, not a replica set, so each request checks the catalogue's revision.`,
      );
    }
    await live.current();
    return live;
  }

  /** The index, with every change that this process has heard of. */
  async current(): Promise<Catalogue> {
    await this.queue;
    return this.streaming ? this.catalogue : this.latest();
  }

  /** The index, with every change that a writer has committed, heard of or not. */
  async latest(): Promise<Catalogue> {
    // Callers share a check only while it has not begun: one under way may have missed their write.
    await (this.nextCheck ??= this.enqueue(() => {
      this.nextCheck = null;
      return this.catchUp();
    }));
    return this.catalogue;
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.stream?.close();
    await this.queue;
  }

  private async follow(onFirstTry: () => void): Promise<void> {
    const { signal } = this.closing;
    for (let warned = false; !signal.aborted;) {
      const stream = this.db.talks.watch([{ $project: { documentKey: 1, operationType: 1 } }]);
      this.stream = stream;
      try {
        // The stream is open before the index is loaded, so no change falls between the two.
        const opened = once(stream, "resumeTokenChanged");
        const ended = this.consume(stream);
        await Promise.race([opened, ended]);
        await this.enqueue(() => this.loadAll());
        this.streaming = true;
        warned = false;
        onFirstTry();
        await ended;
      } catch (error) {
        if (!warned && !signal.aborted) {
          this.log.warn(`No change stream (${messageOf(error)}); checking the revision meanwhile.`);
        }
        warned = true;
      }
      this.streaming = false;
      onFirstTry();
      await stream.close().catch(() => {});
      await sleep(REOPEN_AFTER_MS, undefined, { signal }).catch(() => {});
    }
  }

  /** Returns when the collection is dropped or renamed, which ends the stream. */
  private async consume(stream: ChangeStream<TalkDocument>): Promise<void> {
    for await (const event of stream) {
      if (!("documentKey" in event)) break;
      if (this.touched.size === 0) {
        this.enqueue(() => this.reread()).catch(() => {
          this.streaming = false;
          return stream.close().catch(() => {});
        });
      }
      this.touched.add(event.documentKey._id);
    }
    this.seen = null;
  }

  private async reread(): Promise<void> {
    const ids = new Set(this.touched);
    this.touched.clear();
    const talks = await findTalks(this.db, { _id: { $in: [...ids] } });
    for (const talk of talks) ids.delete(talk.id);
    this.catalogue = this.catalogue.with(talks, [...ids]);
  }

  private async loadAll(): Promise<void> {
    const meta = await this.db.meta.findOne(META);
    this.catalogue = Catalogue.of(await findTalks(this.db, {}));
    this.seen = meta;
  }

  private async catchUp(): Promise<void> {
    const meta = await this.db.meta.findOne(META);
    const { seen } = this;
    if (!meta || meta.epoch !== seen?.epoch || meta.revision < seen.revision) return this.loadAll();
    if (meta.revision === seen.revision) return;
    const newer = { revision: { $gt: seen.revision } };
    const removed = await this.db.removedTalks.find(newer, ONE_READ).toArray();
    const changed = await findTalks(this.db, newer);
    this.catalogue = this.catalogue.with(
      changed,
      removed.map(({ _id }) => _id),
    );
    this.seen = meta;
  }

  private enqueue(read: () => Promise<void>): Promise<void> {
    const done = this.queue.then(read);
    this.queue = done.catch(() => {});
    return done;
  }
}
