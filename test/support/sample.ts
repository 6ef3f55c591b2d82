import { SAMPLE_FOLDER } from "../../seed/seed.js";
import { serveDatabase } from "./api.js";
import { seeded } from "./database.js";

/** Serves a new database that holds the invented sample. */
export async function serveSample() {
  const { db } = await seeded([SAMPLE_FOLDER]);
  return serveDatabase(db);
}
