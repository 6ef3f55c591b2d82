import type { Word } from "./vocabulary.js";

const NOUN_ENDING = /...(?:tion|sion|ment|ness|ity|ism|ogy|ance|ence|ship|ist)s?$/;
const OTHER_ENDING = /..(?:ly|ed|ing|ous|ful|less|able|ible|ive|est|al|ic|ize)$/;

/** How the catalogue uses a word, which stands in for a dictionary. */
export class Usage {
  count = 0;
  /** The times it was a whole noun phrase, as in "the _ of". */
  asNoun = 0;
  /** The times it stood where verbs do, as in "can _" and "_ the". */
  asVerb = 0;
  /** The times it was in a title, where a talk's key terms are. */
  inTitle = 0;
  readonly ending: "NOUN" | "OTHER" | null;

  constructor(
    key: string,
    private readonly talks: number,
  ) {
    this.ending = NOUN_ENDING.test(key) ? "NOUN" : OTHER_ENDING.test(key) ? "OTHER" : null;
  }

  /** From 0 to 1: how much the word is at home in any talk, as "kids" is and "genocide" is not. */
  get commonness(): number {
    return Math.min(1, (30 * this.count) / (this.talks + 1000));
  }

  /** From 0 to 1: how much the word is one that talks are about. */
  get keyness(): number {
    return Math.min(1, (4 * this.inTitle + 2.5) / (this.count + 3));
  }

  /** From 0 to 1: how sure it is that the word is a noun. */
  get nounness(): number {
    if (this.ending === "NOUN") return 1;
    const evidence = this.asNoun - this.asVerb / 2 + (this.ending ? 0 : 0.25);
    return Math.max(0, Math.min(this.ending ? 0.6 : 1, (7 * evidence) / (this.count + 2)));
  }
}

export function countUsage(words: Word[]): void {
  for (let at = 0; at < words.length; at++) {
    const { usage, isFunction } = words[at]!;
    if (isFunction) continue;
    const before = at > 0 ? words[at - 1] : undefined;
    const after = at + 1 < words.length ? words[at + 1] : undefined;
    usage.count++;
    if (before?.opensNoun && (after?.isFunction ?? true)) usage.asNoun++;
    else if (before?.opensVerb || after?.followsVerb) usage.asVerb++;
  }
}
