import { z } from "zod";
import { SUBJECT_CODES } from "../src/domain/subjects/codes.js";
import { Rank, RANKED_FIELDS } from "../src/domain/talk.js";
import type { Parser } from "./values/reading.js";

/** The column that marks an export, and holds what the visible columns cannot. */
export const META_COLUMN = "talkgraph_meta";

const rank = z.enum(Rank);
const schema = z.object({
  keys: z
    .array(z.string().regex(/^(?:id|slug|internal):./))
    .min(1)
    .optional(),
  ranks: z.partialRecord(z.enum([...RANKED_FIELDS, "publishedDay"]), rank).optional(),
  subjects: z.array(z.enum(SUBJECT_CODES)).min(1).optional(),
  linkCheck: z.object({ url: z.string(), dead: z.boolean() }).optional(),
  rank: rank.optional(),
  authored: z.object({ id: z.string(), authorId: z.string() }).optional(),
});

export type Meta = z.infer<typeof schema>;

export const parseMeta: Parser<Meta> = (cell) => {
  try {
    return { value: schema.parse(JSON.parse(cell)) };
  } catch {
    return { problem: "is not as talkgraph export wrote it" };
  }
};
