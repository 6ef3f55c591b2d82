import fs from "node:fs/promises";
import { webUrl } from "../src/domain/addresses.js";
import { messageOf } from "../src/domain/failure.js";
import { linkStatus } from "../src/domain/talk.js";
import type { Database } from "../src/store/database.js";
import { type Job, withJob } from "../src/store/jobs.js";
import type { LeaseOptions } from "../src/store/lease.js";
import { findTalks } from "../src/store/reads.js";
import { leastRecentFirst, readVisits, saveVisits, type Visit } from "../src/store/visits.js";
import { readFeed } from "./feed.js";
import { MAX_FEED_BYTES, MAX_PAGE_BYTES } from "./limits.js";
import { type Page, readPages, videoDataOf } from "./page.js";
import type { SeedReport } from "./report.js";
import { seed } from "./seed.js";
import { addTo, noSources, type Sources } from "./sources.js";
import type { GetOptions, WebClient } from "./web/client.js";
import { entryFor } from "./web/hosts.js";
import { Unreadable } from "./web/markup.js";
import { Postponed, succeeded, validatorsOf, WebError } from "./web/request.js";

const TED_AUDIO_FEED = "https://feeds.acast.com/public/shows/67587e77c705e441797aff96";

export interface RefreshOptions extends LeaseOptions {
  web: WebClient;
  /** Addresses or files. Naming an address allows its host and port. By default TED's feed. */
  feeds?: readonly string[];
  /** How many talk pages to read. */
  pages?: number;
  onProgress?: (message: string) => void;
}

export interface RefreshReport extends SeedReport {
  /** What the servers said is as it was when last read. */
  notModified: { feeds: string[]; pages: number };
}

/** What one refresh has read so far. */
interface Harvest {
  sources: Sources;
  visits: Record<"feed" | "page", Visit[]>;
  notModified: RefreshReport["notModified"];
}

/** Why a source could not be read. Any other error is thrown on. */
function reasonOf(error: unknown): string {
  if (error instanceof WebError || error instanceof Unreadable) return error.message;
  throw error;
}

/** The body at an address, or null if it has not changed, and what to ask with next time. */
async function fetchIfChanged(
  web: WebClient,
  url: string,
  options: GetOptions,
): Promise<{ body: Buffer | null } & Pick<Visit, "validators">> {
  const answer = await web.get(url, options);
  const { status, body } = answer;
  if (!succeeded(answer) && status !== 304) throw new WebError(`the server answered ${status}`);
  return {
    body: status === 304 ? null : body,
    validators: validatorsOf(answer, options.validators),
  };
}

async function fileBytes(file: string): Promise<Buffer> {
  try {
    if ((await fs.stat(file)).size <= MAX_FEED_BYTES) return await fs.readFile(file);
  } catch (error) {
    throw new Unreadable(messageOf(error));
  }
  throw new Unreadable(`it is larger than ${MAX_FEED_BYTES / 1e6} MB`);
}

async function harvestFeeds(db: Database, into: Harvest, options: RefreshOptions): Promise<void> {
  const { web, feeds, signal, onProgress } = options;
  const visits = await readVisits(db, "feed");
  for (const [source, feed] of (feeds ?? [TED_AUDIO_FEED]).entries()) {
    onProgress?.(`Reading ${feed}`);
    const url = webUrl(feed);
    try {
      const { body, validators } = url
        ? await fetchIfChanged(web, feed, {
            maxBytes: MAX_FEED_BYTES,
            validators: visits.get(feed)?.validators,
            alsoAllow: feeds && entryFor(url),
            signal,
            onData: (size) => onProgress?.(`Reading ${(size / 1e6).toFixed(1)} MB of ${feed}`),
          })
        : { body: await fileBytes(feed) };
      if (body) addTo(into.sources, source, readFeed(feed, body));
      else into.notModified.feeds.push(feed);
      if (url) into.visits.feed.push({ of: feed, at: new Date(), validators });
    } catch (error) {
      into.sources.skipped.push({ file: feed, reason: reasonOf(error) });
    }
  }
}

async function harvestPages(
  db: Database,
  job: Job,
  into: Harvest,
  { web, pages: wanted, signal, onProgress }: RefreshOptions,
): Promise<void> {
  const [talks, visits] = await Promise.all([findTalks(db, {}), readVisits(db, "page")]);
  const readable = talks.filter(
    (talk) => !talk.sample && linkStatus(talk) !== "DEAD" && web.allows(talk.url),
  );
  const due = leastRecentFirst(readable, visits).slice(0, wanted);
  const pages: Page[] = [];
  for (const [done, talk] of due.entries()) {
    onProgress?.(`Reading page ${done + 1} of ${due.length}`);
    // A page that fails counts as visited, or it would be first in every run.
    const visit: Visit = { of: talk.id, at: new Date() };
    try {
      await job.check();
      const { body, validators } = await fetchIfChanged(web, talk.url, {
        maxBytes: MAX_PAGE_BYTES,
        validators: visits.get(talk.id)?.validators,
        signal,
      });
      if (body) pages.push({ talk, data: videoDataOf(body.toString(), talk) });
      else into.notModified.pages++;
      into.visits.page.push({ ...visit, validators });
    } catch (error) {
      if (signal?.aborted) break;
      pages.push({ talk, problem: reasonOf(error) });
      if (!(error instanceof Postponed)) into.visits.page.push(visit);
    }
  }
  for (const table of readPages(pages)) addTo(into.sources, 0, table);
}

/**
 * Reads feeds and pages, and seeds the catalogue with them. A feed that cannot be read is reported
 * as skipped. If it is stopped among the pages, it merges what it has read and then throws.
 */
export function refresh(db: Database, options: RefreshOptions): Promise<RefreshReport> {
  const { pages, signal, onProgress } = options;
  async function run(job: Job): Promise<RefreshReport> {
    const harvest: Harvest = {
      sources: noSources(),
      visits: { feed: [], page: [] },
      notModified: { feeds: [], pages: 0 },
    };
    await harvestFeeds(db, harvest, options);
    if (pages) await harvestPages(db, job, harvest, options);
    const report = await seed(db, harvest.sources, { onProgress });
    // A rejected item may find its talk next time, so its feed has to be read in full again.
    const faulty = new Set(
      report.files.filter(({ rejected }) => rejected > 0).map(({ file }) => file),
    );
    for (const visit of harvest.visits.feed) if (faulty.has(visit.of)) delete visit.validators;
    // Only now, or a run that failed to write would be told next time that nothing is new.
    for (const kind of ["feed", "page"] as const) await saveVisits(db, kind, harvest.visits[kind]);
    signal?.throwIfAborted();
    return { ...report, notModified: harvest.notModified };
  }
  return withJob(db, "refresh", run, options);
}
