import fs from "node:fs";
import { createRequire } from "node:module";
import { ApolloServer } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { ApolloServerPluginLandingPageLocalDefault } from "@apollo/server/plugin/landingPage/default";
import type { Logger } from "pino";
import type { Context } from "../../resolvers/context.js";
import { resolvers } from "../../resolvers/index.js";
import { errorFormatter } from "./errors.js";

const SCHEMA_FILE = createRequire(import.meta.url).resolve("talkgraph/schema.graphql");

/** What Sandbox opens with. It names no id, so it works on any catalogue. */
export const FIRST_QUERY = `query TalkWithWatchNext {
  talks(first: 1, orderBy: MOST_VIEWED) {
    nodes {
      id
      title
      speakerName
      watchNext {
        id
        title
      }
      quiz {
        text
        options {
          text
        }
      }
    }
  }
}
`;

export function createApollo(log: Logger): ApolloServer<Context> {
  return new ApolloServer<Context>({
    typeDefs: fs.readFileSync(SCHEMA_FILE, "utf8"),
    resolvers,
    logger: log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    formatError: errorFormatter(log),
    plugins: [
      ApolloServerPluginLandingPageLocalDefault({
        document: FIRST_QUERY,
        footer: false,
        embed: { runTelemetry: false },
      }),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
}
