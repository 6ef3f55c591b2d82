import { isDeepStrictEqual } from "node:util";
import { talkPage } from "../addresses.js";
import { slugKey } from "../keys.js";
import { linkStatus, Rank, type Talk } from "../talk.js";
import { type Plan, planOf } from "./plan.js";
import { Registry } from "./registry.js";
import { offer } from "./values.js";

/** One 404 can be a site's passing fault. */
const MISSES_TO_DIE = 2;

/** What the conclusive checks of an address add up to. */
export interface LinkFinding {
  url: string;
  /** How many in a row found it gone. */
  misses: number;
  /** The talk's page that it redirects to, where that has another slug. */
  movedTo?: { url: string; slug: string };
}

/** What an answer adds to the last finding, or why it proves nothing. */
export function judge(
  url: string,
  answer: { status: number; url: URL },
  last: LinkFinding | undefined,
): LinkFinding | { problem: string } {
  const { status } = answer;
  if (status === 404 || status === 410) {
    return { url, misses: (last?.url === url ? last.misses : 0) + 1 };
  }
  if (status >= 300 && status !== 304) return { problem: `the server answered ${status}` };
  const [asked, reached] = [talkPage(new URL(url)), talkPage(answer.url)];
  if (asked?.slug === reached?.slug) return { url, misses: 0 };
  if (reached?.slug) return { url, misses: 0, movedTo: { url: reached.url, slug: reached.slug } };
  return { problem: `it redirects to ${answer.url.href}, which is no talk's page` };
}

/** Whether a talk does not yet show the finding. One on an address that it no longer has is void. */
export function isNews(talk: Talk, { url, misses, movedTo }: LinkFinding): boolean {
  if (url !== talk.url) return false;
  if (misses === 0) return linkStatus(talk) !== "OK" || movedTo !== undefined;
  return misses >= MISSES_TO_DIE && linkStatus(talk) !== "DEAD";
}

/** Plans how talks take in the findings, which are by talk id. */
export function planLinkChecks(
  stored: readonly Talk[],
  findings: ReadonlyMap<string, LinkFinding>,
): Plan {
  const registry = new Registry(stored);
  const diedOrReturned = new Set<string>();
  for (const talk of registry.talks) {
    const finding = findings.get(talk.id);
    if (!finding || !isNews(talk, finding)) continue;
    const { misses, movedTo } = finding;
    const dead = misses > 0;
    if (dead !== (linkStatus(talk) === "DEAD")) diedOrReturned.add(talk.id);
    // If another talk has that slug, the two may be one, and merging them is for an editor.
    if (movedTo && registry.claim(talk, slugKey(movedTo.slug))) {
      talk.keys.sort();
      for (const field of ["slug", "url"] as const) {
        const isEditors = talk.ranks[field] === Rank.EDITOR;
        offer(talk, field, movedTo[field], isEditors ? Rank.EDITOR : Rank.PAGE);
      }
    }
    talk.linkCheck = { url: talk.url, dead };
  }
  // A talk that links to one of those shows another watch-next, which offline copies must learn of.
  const changed = registry.talks.filter(
    (talk, at) =>
      talk.watchNextIds.some((id) => diedOrReturned.has(id)) ||
      (findings.has(talk.id) && !isDeepStrictEqual(talk, stored[at])),
  );
  return planOf({ changed: changed.map((talk) => ({ talk })) });
}
