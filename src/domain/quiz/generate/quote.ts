import { hasOpenQuote } from "./sentences.js";
import type { Term } from "./terms.js";
import type { Passage } from "./vocabulary.js";

const FEWEST_WORDS = 9;
// A bare comma or "and" is more often within a list than between clauses.
const CLAUSE_START =
  /^(?:(?:[:;–—]|--) ?\w|,? (?:which|who|how|why|when|where|while|because|but)\b|, (?:and (?:the|he|she|it|we|they|how|why)|he|she|it|we|they|from|as|with|says|\w+ing (?:the|an?|how|that))\b)/;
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
  const { text, words, starts } = passage;
  const cuts: number[] = [];
  for (let at = from; at <= to; at++) {
    const end = starts[at - 1]! + words[at - 1]!.text.length;
    const joint = text.slice(end, end + 30).replace(/^ (?=[–—-])/, "");
    if (CLAUSE_START.test(joint) && !hasOpenQuote(text.slice(0, starts[at]))) cuts.push(at);
  }
  return which === "FIRST" ? cuts[0] : cuts.at(-1);
}
