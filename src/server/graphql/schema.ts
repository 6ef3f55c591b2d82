import fs from "node:fs";
import { createRequire } from "node:module";
import { makeExecutableSchema } from "@graphql-tools/schema";
import type { GraphQLSchema } from "graphql";
import { resolvers } from "../../../resolvers/index.js";

const SCHEMA_FILE = createRequire(import.meta.url).resolve("talkgraph/schema.graphql");

export function createSchema(): GraphQLSchema {
  return makeExecutableSchema({ typeDefs: fs.readFileSync(SCHEMA_FILE, "utf8"), resolvers });
}
