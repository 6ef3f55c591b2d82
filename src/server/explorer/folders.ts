import { createRequire } from "node:module";
import path from "node:path";

const root = path.dirname(createRequire(import.meta.url).resolve("talkgraph/package.json"));

export const EXAMPLES_FOLDER = path.join(root, "examples", "operations");
/** What the pages load. The build fills it from browser/ and from GraphiQL's packages. */
export const ASSETS_FOLDER = path.join(root, "dist", "explorer");
