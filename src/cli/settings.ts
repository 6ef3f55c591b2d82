import os from "node:os";
import path from "node:path";
import { z } from "zod";
import { DEFAULT_DOWNLOAD_URL } from "../../seed/download.js";
import { Failure } from "../domain/failure.js";
import type { SignInOptions } from "../server/sign-in.js";

const PORT_RANGE = "must be a port number from 0 to 65535";
const webAddress = z.url({ protocol: /^https?$/, error: "must be an http or https address" });

const schema = z.object({
  MONGODB_URI: z
    .string()
    .regex(/^mongodb(\+srv)?:\/\//, "must look like mongodb://host:27017/talkgraph")
    .optional(),
  PORT: z.coerce
    .number(PORT_RANGE)
    .int(PORT_RANGE)
    .min(0, PORT_RANGE)
    .max(65535, PORT_RANGE)
    .default(4000),
  HOST: z.string().default("127.0.0.1"),
  TALKGRAPH_DATA_DIR: z.string().default(".talkgraph"),
  TALKGRAPH_MONGOD: z.string().optional(),
  TALKGRAPH_DOWNLOAD_URL: webAddress.default(DEFAULT_DOWNLOAD_URL),
  TALKGRAPH_JWT_SECRET: z.string().optional(),
  TALKGRAPH_JWKS_URL: webAddress.optional(),
  TALKGRAPH_JWT_ISSUER: z.string().optional(),
  TALKGRAPH_JWT_AUDIENCE: z.string().optional(),
  TALKGRAPH_JWT_ROLE_CLAIM: z.string().default("role"),
  NODE_ENV: z.string().optional(),
  XDG_CACHE_HOME: z.string().default(() => path.join(os.homedir(), ".cache")),
});

export interface Settings {
  mongodbUri?: string;
  port: number;
  host: string;
  dataDir: string;
  mongod?: string;
  /** Where an installed mongod is kept, for all checkouts. */
  cacheDir: string;
  downloadUrl: string;
  production: boolean;
  signIn: SignInOptions;
}

/** Reads the environment, in which an empty value counts as unset. */
export function readSettings(env: NodeJS.ProcessEnv = process.env): Settings {
  const given = Object.fromEntries(Object.entries(env).filter(([, value]) => value?.trim()));
  const { data, error } = schema.safeParse(given);
  if (error) {
    const [issue] = error.issues;
    throw new Failure(`The setting ${String(issue?.path[0])} ${issue?.message}.`);
  }
  if (data.TALKGRAPH_JWT_SECRET && data.TALKGRAPH_JWKS_URL) {
    throw new Failure("Set TALKGRAPH_JWT_SECRET or TALKGRAPH_JWKS_URL, but not both.");
  }
  return {
    mongodbUri: data.MONGODB_URI,
    port: data.PORT,
    host: data.HOST,
    dataDir: path.resolve(data.TALKGRAPH_DATA_DIR),
    mongod: data.TALKGRAPH_MONGOD,
    cacheDir: path.join(data.XDG_CACHE_HOME, "talkgraph"),
    downloadUrl: data.TALKGRAPH_DOWNLOAD_URL,
    production: data.NODE_ENV === "production",
    signIn: {
      secret: data.TALKGRAPH_JWT_SECRET,
      jwksUrl: data.TALKGRAPH_JWKS_URL,
      issuer: data.TALKGRAPH_JWT_ISSUER,
      audience: data.TALKGRAPH_JWT_AUDIENCE,
      roleClaim: data.TALKGRAPH_JWT_ROLE_CLAIM,
    },
  };
}
