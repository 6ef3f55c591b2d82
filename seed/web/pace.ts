import { setTimeout as sleep } from "node:timers/promises";
import { Postponed } from "./request.js";

/** The longest that a run stands still for one host. A longer Retry-After postpones its requests. */
export const MAX_WAIT_MS = 60_000;
/** Against a mistaken header, which would shut a host out for as long as the process lives. */
const MAX_RETRY_AFTER_MS = 7 * 86_400_000;

/** A Retry-After header, in seconds or as a date, as a wait from now. */
export function retryAfterMs(headers: Headers): number | null {
  const header = headers.get("retry-after") ?? "";
  const ms = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(ms) ? null : Math.min(Math.max(ms, 0), MAX_RETRY_AFTER_MS);
}

/** Sleeps, and if stopped throws the signal's own reason. */
export async function pause(ms: number, signal?: AbortSignal): Promise<void> {
  await sleep(ms, undefined, { signal }).catch(() => {});
  signal?.throwIfAborted();
}

/** When one host may be asked again. */
export class Pace {
  private lastAnswerAt = 0;
  private closedUntil = 0;

  constructor(public delayMs: number) {}

  async inTurn<T>(ask: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    const at = Math.max(this.lastAnswerAt + this.delayMs, this.closedUntil);
    if (at - Date.now() > MAX_WAIT_MS) {
      throw new Postponed(`the host asks for no requests before ${new Date(at).toISOString()}`);
    }
    while (Date.now() < at) await pause(at - Date.now(), signal);
    return ask().finally(() => (this.lastAnswerAt = Date.now()));
  }

  closeFor(ms: number): void {
    this.closedUntil = Date.now() + ms;
  }
}
