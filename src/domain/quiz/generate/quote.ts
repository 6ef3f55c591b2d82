import { hasOpenQuote } from "./sentences.js";
import type { Term } from "./terms.js";
import type { Passage } from "./vocabulary.js";

const FEWEST_WORDS = 9;
// A bare comma or "and" is more often within a list than between clauses.
const CLAUSE_START =
  /^(?:(?:[:;–—]|--) ?\w|,? (?:which|who|how|why|when|where|while|because|but)\b|, (?:and (?:the|he|she|it|we|they|how|why)|he|she|it|we|they|from|as|with|says|\w+ing (?:the|an?|how|that))\b)/;
const JOINT_AT_END = /[\s,:;–—-]+$/;

/** The term's passage with a blank for it, cut short of other questions' answers. */
export function quote(term: Term, allTerms: Term[]): string {
  const { text, words, starts } = term.passage;
  let first = 0;
  let end = words.length;
  for (const other of allTerms) {
    if (other === term || other.passage !== term.passage) continue;
    const cuts = cutsBetween(term, other);
    if (other.at > term.at) end = Math.min(end, cuts.at(-1) ?? other.at);
    else first = Math.max(first, cuts[0] ?? other.at + 1);
  }
  const blank = starts[term.at]!;
  const before = first > 0 ? `… ${text.slice(starts[first], blank)}` : text.slice(0, blank);
  const after = text.slice(blank + term.word.text.length, starts[end]);
  return `${before}_____${end < words.length ? `${after.replace(JOINT_AT_END, "")} …` : after}`;
}

/** Where a clause begins between two terms of a passage, leaving each enough to be quoted. */
export function cutsBetween(a: Term, b: Term): number[] {
  const { passage } = a;
  const last = Math.min(Math.max(a.at, b.at) - 1, passage.words.length - FEWEST_WORDS);
  const cuts: number[] = [];
  for (let at = Math.max(Math.min(a.at, b.at) + 1, FEWEST_WORDS); at <= last; at++) {
    if (beginsClause(passage, at)) cuts.push(at);
  }
  return cuts;
}

function beginsClause({ text, words, starts }: Passage, at: number): boolean {
  const end = starts[at - 1]! + words[at - 1]!.text.length;
  const joint = text.slice(end, end + 30).replace(/^ (?=[–—-])/, "");
  return CLAUSE_START.test(joint) && !hasOpenQuote(text.slice(0, starts[at]));
}
