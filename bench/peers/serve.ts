// Runs one contender: node serve.js NAME MONGODB_URI. It prints its address once it listens.
import { once } from "node:events";
import http from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { ApolloServer } from "@apollo/server";
import { startStandaloneServer } from "@apollo/server/standalone";
import DataLoader from "dataloader";
import type { FastifyInstance, FastifyPluginCallback } from "fastify";
import { MongoClient } from "mongodb";
import { groupBy } from "../../src/domain/collections.js";
import {
  PEERS_FOLDER,
  peerCollections,
  type PeerQuestion,
  type PeerTalk,
  type Screen,
} from "./data.js";

const [name = "", uri = ""] = process.argv.slice(2);
const db = peerCollections((await MongoClient.connect(uri)).db());
const HOST = "127.0.0.1";
const ONE_READ = { batchSize: 100_000 };

const SCHEMA = `
  type Query { talk(id: ID): Talk, talksByIds(ids: [ID!]!): [Talk]! }
  type Talk {
    id: ID!, title: String!, speakerName: String, description: String, imageUrl: String
    durationLabel: String, views: Int, watchNext: [Talk!]!, quiz(first: Int!): [Question!]!
  }
  type Question { id: ID!, text: String!, options: [Option!]! }
  type Option { id: ID!, text: String! }`;

async function talksOf(ids: readonly string[]): Promise<PeerTalk[]> {
  const talks = await db.talks.find({ _id: { $in: [...new Set(ids)] } }, ONE_READ).toArray();
  const found = new Map(talks.map((talk) => [talk.id, talk]));
  return ids.map((id) => found.get(id)!);
}

async function quizzesOf(ids: readonly string[]): Promise<PeerQuestion[][]> {
  const questions = await db.questions.find({ talkId: { $in: ids } }, ONE_READ).toArray();
  const found = groupBy(questions, ({ talkId }) => talkId);
  return ids.map((id) => found.get(id) ?? []);
}

async function listen(answer: (body: string) => Promise<string> | Buffer): Promise<string> {
  const server = http.createServer((request, response) => {
    let body = "";
    const send = (json: string | Buffer): void => {
      response.setHeader("content-type", "application/json").end(json);
    };
    request.on("data", (chunk: Buffer) => (body += chunk.toString()));
    request.on("end", () => {
      const json = answer(body);
      if (json instanceof Promise) void json.then(send);
      else send(json);
    });
  });
  await once(server.listen(0, HOST), "listening");
  return `http://${HOST}:${(server.address() as AddressInfo).port}`;
}

/** Each talk's document holds copies of its watch-next and its quiz, ready to send. */
function embedded(): Promise<string> {
  const cardOnly = { _id: 0, description: 0, views: 0, quiz: 0 };
  return listen(async (body) => {
    const { id, ids } = (JSON.parse(body) as { variables: { id: string; ids?: string[] } })
      .variables;
    if (!ids) {
      const talk = await db.screens.findOne({ _id: id }, { projection: { _id: 0 } });
      return JSON.stringify({ data: { talk } });
    }
    const talks = await db.screens
      .find<Screen>({ _id: { $in: ids } }, { projection: cardOnly })
      .toArray();
    const found = new Map(talks.map((talk) => [talk.id, talk]));
    return JSON.stringify({ data: { talksByIds: ids.map((one) => found.get(one)) } });
  });
}

/** Sends what it was given on standard input, whatever it is asked. */
async function constant(): Promise<string> {
  const answer = Buffer.from(await text(process.stdin));
  return listen(() => answer);
}

async function apollo(): Promise<string> {
  type Loaders = { talk: DataLoader<string, PeerTalk>; quiz: DataLoader<string, PeerQuestion[]> };
  const server = new ApolloServer<Loaders>({
    typeDefs: SCHEMA,
    resolvers: {
      Query: {
        talk: (_root, { id }: { id: string }, { talk }) => talk.load(id),
        talksByIds: (_root, { ids }: { ids: string[] }, { talk }) => talk.loadMany(ids),
      },
      Talk: {
        watchNext: ({ watchNextIds }: PeerTalk, _args, { talk }) => talk.loadMany(watchNextIds),
        quiz: ({ id }: PeerTalk, _args, { quiz }) => quiz.load(id),
      },
    },
  });
  const { url } = await startStandaloneServer(server, {
    listen: { host: HOST, port: 0 },
    context: () =>
      Promise.resolve({ talk: new DataLoader(talksOf), quiz: new DataLoader(quizzesOf) }),
  });
  return new URL(url).origin;
}

async function mercurius(): Promise<string> {
  const fromPeers = createRequire(`${PEERS_FOLDER}/`);
  const app = (fromPeers("fastify") as () => FastifyInstance)();
  await app.register(fromPeers("mercurius") as FastifyPluginCallback<Record<string, unknown>>, {
    schema: SCHEMA,
    jit: 1,
    resolvers: {
      Query: {
        talk: (_root: unknown, { id }: { id: string }) => db.talks.findOne({ _id: id }),
        talksByIds: (_root: unknown, { ids }: { ids: string[] }) => talksOf(ids),
      },
    },
    loaders: {
      Talk: {
        async watchNext(queries: { obj: PeerTalk }[]) {
          const talks = await talksOf(queries.flatMap(({ obj }) => obj.watchNextIds));
          return queries.map(({ obj }) => talks.splice(0, obj.watchNextIds.length));
        },
        quiz: (queries: { obj: PeerTalk }[]) => quizzesOf(queries.map(({ obj }) => obj.id)),
      },
    },
  });
  return app.listen({ host: HOST, port: 0 });
}

const contenders: Record<string, () => Promise<string>> = { embedded, constant, apollo, mercurius };
console.error(`ready at ${await contenders[name]!()}/graphql`);
