import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { internalKey, slugKey } from "../src/domain/keys.js";
import { titlesAlike } from "../src/domain/merge/likeness.js";
import { MAX_LIST_LENGTH } from "../src/domain/merge/records.js";
import { Rank, type Talk } from "../src/domain/talk.js";
import { type ReadFile, readRows } from "./read-file.js";
import { Unreadable, walk } from "./web/markup.js";

// Pages change shape without notice, so a field of another shape costs that field alone.
const cell = z.union([z.string(), z.number()]).transform(String).catch("");
const listOf = <T>(item: z.ZodType<T>): z.ZodType<T[]> =>
  z
    .array(item.nullable().catch(null))
    .transform((items) => items.filter((one) => one !== null).slice(0, MAX_LIST_LENGTH))
    .catch([]);

const videoData = z.object({
  id: cell,
  slug: cell,
  title: cell,
  description: cell,
  duration: cell,
  viewedCount: cell,
  publishedAt: cell,
  presenterDisplayName: cell,
  audioDownload: cell,
  topics: z.object({ nodes: listOf(z.object({ name: z.string() })) }).catch({ nodes: [] }),
  primaryImageSet: listOf(z.object({ url: z.string() })),
  relatedVideos: listOf(z.object({ id: cell, slug: cell })),
});
const nextData = z.object({ props: z.object({ pageProps: z.object({ videoData }) }) });

export type VideoData = z.infer<typeof videoData>;

function parseData(json: string): VideoData | null {
  try {
    return nextData.parse(JSON.parse(json)).props.pageProps.videoData;
  } catch {
    return null;
  }
}

/** What a talk's page says of it. Throws Unreadable if that is nothing, or is of another talk. */
export function videoDataOf(html: string, talk: Talk): VideoData {
  let json = "";
  let isData = false;
  walk(html, () => ({
    onopentag: (name, { id }) => void (isData = name === "script" && id === "__NEXT_DATA__"),
    onclosetag: () => void (isData = false),
    ontext: (text) => void (json += isData ? text : ""),
  }));
  const data = parseData(json);
  if (!data || isDeepStrictEqual(data, videoData.parse({}))) {
    throw new Unreadable("the page has no data on the talk");
  }
  const isKnown = [slugKey(data.slug), internalKey(data.id)].some((key) => talk.keys.includes(key));
  if (data.slug && !isKnown && !titlesAlike(data.title, talk.title)) {
    throw new Unreadable("the page is of another talk");
  }
  return data;
}

/** A page that was asked for, with its data or the reason that it gave none. */
export type Page = { talk: Talk } & ({ data: VideoData } | { problem: string });

// No slug is among them: only a link check moves a talk, and a row with none can add no talk.
const COLUMNS: Record<string, (data: VideoData) => string> = {
  internalId: (data) => data.id,
  title: (data) => data.title,
  speaker: (data) => data.presenterDisplayName,
  description: (data) => data.description,
  publishedAt: (data) => data.publishedAt,
  duration: (data) => data.duration,
  views: (data) => data.viewedCount,
  topics: (data) => JSON.stringify(data.topics.nodes.map(({ name }) => name)),
  images: (data) => JSON.stringify(data.primaryImageSet.map(({ url }) => url)),
  audioUrl: (data) => data.audioDownload,
};

/** Reads pages as two tables, of talks and of their links. A row's line is its page's number. */
export function readPages(pages: readonly Page[]): ReadFile[] {
  const numbered = pages.map((page, at) => ({ ...page, line: at + 1 }));
  const talks = numbered.map(({ line, talk, ...page }) =>
    "data" in page
      ? { line, cells: [talk.id, ...Object.values(COLUMNS).map((cellOf) => cellOf(page.data))] }
      : { line, cells: null, problem: `${talk.url}: ${page.problem}` },
  );
  const links = numbered.flatMap(({ line, talk, ...page }) =>
    ("data" in page ? page.data.relatedVideos : []).map(({ id, slug }) => ({
      line,
      cells: [talk.id, id, slug],
    })),
  );
  return [
    readRows("pages", { header: ["id", ...Object.keys(COLUMNS)], rows: talks }),
    readRows("pages", { header: ["id", "relatedId", "slug"], rows: links }),
  ].map(({ batch, report }) => {
    // The page is known to be the talk's own, so a new title must not cast doubt on the id.
    const records = batch.records.map((record) => {
      const { id, internalId } = record.talk;
      return { ...record, talk: { id, internalId } };
    });
    return { batch: { ...batch, records, rank: Rank.PAGE }, report };
  });
}
