import { hasOpenQuote } from "./sentences.js";
import { gapAfter, type Passage } from "./reading.js";
import type { Term } from "./terms.js";

const FEWEST_WORDS = 8;
const CLAUSE_OPENER = /^(?:and|but|which|who|how|why|when|where|while|because|that|as|by|from)$/;
const JOINT_AT_END = /[\s,:;–—-]+$/;

/**
 * The term's passage with a blank for it. Other questions' answers are cut off with their clause
 * where enough is left, and masked where not.
 */
export function quote(term: Term, allTerms: Term[]): string {
  const { passage, at } = term;
  const { text, words, starts } = passage;
  const others = allTerms.filter((other) => other !== term && other.passage === passage);
  let first = 0;
  let end = words.length;
  for (const other of others) {
    if (other.at > at && other.at < end) {
      end = cutBetween(passage, Math.max(at + 1, first + FEWEST_WORDS), other.at, "LAST") ?? end;
    } else if (other.at < at && other.at >= first) {
      first =
        cutBetween(passage, other.at + 1, Math.min(at - 1, end - FEWEST_WORDS), "FIRST") ?? first;
    }
  }
  let quoted =
    end < words.length ? `${text.slice(0, starts[end]).replace(JOINT_AT_END, "")} …` : text;
  for (const gap of [term, ...others].sort((a, b) => b.at - a.at)) {
    if (gap.at < first || gap.at >= end) continue;
    const start = starts[gap.at]!;
    const mark = gap === term ? "_____" : "[…]";
    quoted = quoted.slice(0, start) + mark + quoted.slice(start + gap.word.text.length);
  }
  return first > 0 ? `… ${quoted.slice(starts[first])}` : quoted;
}

/** The place of a word, between two places, with which a clause begins. */
function cutBetween(
  passage: Passage,
  from: number,
  to: number,
  which: "FIRST" | "LAST",
): number | undefined {
  const cuts: number[] = [];
  for (let at = from; at <= to; at++) {
    const word = passage.words[at]!;
    const opens = CLAUSE_OPENER.test(word.text) && gapAfter(passage, at - 1) !== "-";
    const follows = /(?:[,:;–—]|--) ?$/.test(
      passage.text.slice(passage.starts[at - 1], passage.starts[at]),
    );
    if ((opens || follows) && !hasOpenQuote(passage.text.slice(0, passage.starts[at])))
      cuts.push(at);
  }
  return which === "FIRST" ? cuts[0] : cuts.at(-1);
}
