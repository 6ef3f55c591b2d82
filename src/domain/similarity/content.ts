import { Matrix } from "./matrix.js";
import { postingsOf } from "./postings.js";
import type { Bag, TermKind } from "./vocabulary.js";
import { WEIGHTS } from "./weights.js";

/** Words in more talks than both of these say little, and take the longest to look up. */
const COMMON_WORD = { share: 0.1, talks: 30 };
/** A credit on many more talks than this names a channel or a series, and counts for less. */
const FEW_TALKS = 3;
/** 0.5 would give cosines. Less keeps a bare title or a single tag from matching too well. */
const LENGTH_POWER = { word: 0.42, tag: 0.35 };

/** The squared lengths of the two parts of a vector, before they are scaled. */
type Squares = Record<"word" | "tag", number>;

/** TF-IDF vectors of words, tags and speakers, scaled so that a dot product is a likeness. */
export class Content {
  /** Talks by terms. */
  readonly vectors: Matrix;
  /** Terms by talks, those in which the term weighs most first. */
  readonly postings: Matrix;
  /** By term; 0 for one that is ignored. */
  private readonly rarity: Float32Array;
  private readonly typical: Squares;

  constructor(
    bags: readonly Bag[],
    private readonly kinds: readonly TermKind[],
  ) {
    const counts = new Int32Array(kinds.length);
    let capacity = 0;
    for (const { terms } of bags) {
      for (let at = 0; at < terms.length; at++) counts[terms[at]!]!++;
      capacity += terms.length;
    }
    this.rarity = new Float32Array(counts).map((count, term) =>
      rarityOf(kinds[term]!, count, bags.length),
    );
    const squares = bags.map((bag) => this.squaresOf(bag));
    this.typical = { word: typicalOf(squares, "word"), tag: typicalOf(squares, "tag") };
    this.vectors = Matrix.build(bags.length, capacity, (talk, put) =>
      this.weigh(bags[talk]!, put, squares[talk]),
    );
    this.postings = postingsOf(this.vectors, kinds.length);
  }

  /** Puts the vector of a talk, which need not be in the catalogue. */
  weigh(
    bag: Bag,
    put: (term: number, weight: number) => void,
    squares = this.squaresOf(bag),
  ): void {
    const { kinds, rarity, typical } = this;
    const scaleOf = (part: keyof Squares): number =>
      (squares[part] / typical[part]) ** -LENGTH_POWER[part] / Math.sqrt(typical[part]);
    const wordScale = scaleOf("word");
    const tagScale = scaleOf("tag") * Math.sqrt(WEIGHTS.tags);
    for (let at = 0; at < bag.terms.length; at++) {
      const term = bag.terms[at]!;
      const weight = bag.strengths[at]! * (rarity[term] ?? 0);
      const scale = kinds[term] === "word" ? wordScale : kinds[term] === "tag" ? tagScale : 1;
      if (weight > 0) put(term, weight * scale);
    }
  }

  private squaresOf({ terms, strengths }: Bag): Squares {
    const { kinds, rarity } = this;
    let word = 0;
    let tag = 0;
    for (let at = 0; at < terms.length; at++) {
      const term = terms[at]!;
      const weight = strengths[at]! * (rarity[term] ?? 0);
      if (kinds[term] === "word") word += weight * weight;
      else if (kinds[term] === "tag") tag += weight * weight;
    }
    return { word, tag };
  }
}

function rarityOf(kind: TermKind, count: number, talks: number): number {
  if (count === 0) return 0;
  if (kind === "speaker") return Math.sqrt(WEIGHTS.speaker * Math.min(1, FEW_TALKS / count));
  const isCommon = count > Math.max(COMMON_WORD.talks, COMMON_WORD.share * talks);
  return kind === "word" && isCommon ? 0 : Math.log((talks + 1) / count);
}

/** The mean over the talks that have the part at all. */
function typicalOf(squares: readonly Squares[], part: keyof Squares): number {
  const known = squares.map((one) => one[part]).filter((square) => square > 0);
  return known.reduce((sum, square) => sum + square, 0) / known.length;
}
