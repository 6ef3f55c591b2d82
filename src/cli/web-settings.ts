import { z } from "zod";
import type { WebOptions } from "../../seed/web/client.js";
import { DEFAULT_HOSTS, HOST_PATTERN } from "../../seed/web/hosts.js";
import { Failure } from "../domain/failure.js";

const HOSTS = "must be hosts between commas, such as www.ted.com,*.example.org,127.0.0.1:8080";

function milliseconds(min: number, max: number): z.ZodType<number> {
  const range = `must be a number of milliseconds from ${min} to ${max}`;
  return z.coerce.number(range).min(min, range).max(max, range);
}

const schema = z.object({
  TALKGRAPH_ALLOWED_HOSTS: z
    .string()
    .transform((list): string[] => list.toLowerCase().match(/[^\s,]+/g) ?? [])
    .pipe(z.array(z.string().regex(HOST_PATTERN, HOSTS)))
    .default(DEFAULT_HOSTS),
  TALKGRAPH_FETCH_DELAY_MS: milliseconds(0, 60_000).default(1000),
  TALKGRAPH_FETCH_TIMEOUT_MS: milliseconds(1, 600_000).default(15_000),
});

/** The settings of the commands that read other people's sites. An empty one counts as unset. */
export function readWebSettings(env: NodeJS.ProcessEnv = process.env): WebOptions {
  const given = Object.fromEntries(Object.entries(env).filter(([, value]) => value?.trim()));
  const { data, error } = schema.safeParse(given);
  if (error) {
    const [issue] = error.issues;
    throw new Failure(`The setting ${String(issue?.path[0])} ${issue?.message}.`);
  }
  return {
    hosts: data.TALKGRAPH_ALLOWED_HOSTS,
    delayMs: data.TALKGRAPH_FETCH_DELAY_MS,
    timeoutMs: data.TALKGRAPH_FETCH_TIMEOUT_MS,
  };
}
