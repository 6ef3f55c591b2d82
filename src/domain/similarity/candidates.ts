import { best } from "./best.js";
import type { Likeness } from "./likeness.js";
import type { Model } from "./model.js";
import { scoreRoughly } from "./postings.js";
import { Tally } from "./tally.js";
import { WEIGHTS } from "./weights.js";

/** About this many postings are read, shared among the terms by how much each can add. */
const POSTINGS_READ = 2500;
/** This many of the talks met there are compared in all their terms. */
const COMPARED = 40;
/** This many talks get their whole score. */
export const CANDIDATES = 40;

/** Finds the talks likely to score best, at a cost that does not grow with the catalogue. */
export class CandidateSearch {
  /** Scratch space, by talk, for each step of a search. */
  private readonly rough: Tally;
  private readonly estimates: Tally;
  private readonly byContent: Tally;
  private readonly scores: Tally;

  constructor(
    private readonly model: Model,
    private readonly likeness: Likeness,
  ) {
    this.rough = new Tally(model.ids.length);
    this.estimates = new Tally(model.ids.length);
    this.byContent = new Tally(model.ids.length);
    this.scores = new Tally(model.ids.length);
  }

  /**
   * Exact scores for the candidates of the talk that `likeness` is aimed at: one of each title, and
   * none of the given one. The next search overwrites them.
   */
  find(title: number | undefined): Tally {
    const { rough, estimates, byContent, scores, likeness } = this;
    const { titles, graph, content } = this.model;
    const isOther = (other: number): boolean => titles[other] !== title;
    for (const tally of [rough, estimates, byContent, scores]) tally.clear();

    scoreRoughly(content.postings, likeness.query, POSTINGS_READ, rough);
    this.estimate(best(rough.met, rough.sums, COMPARED, isOther, titles));
    for (const other of best(estimates.met, estimates.sums, CANDIDATES, isOther, titles)) {
      graph.neighbours.forEachIn(other, this.compare);
      scores.add(other, likeness.scoreOf(other, byContent.sums));
    }
    return scores;
  }

  /** `contentOf`, worked out once a search. */
  private readonly compare = (other: number): number => {
    const { byContent, likeness } = this;
    if (byContent.sums[other] === 0) byContent.add(other, likeness.contentOf(other));
    return byContent.sums[other]!;
  };

  /** Scores these talks and all that gain by a link, as if no other talk lent any likeness. */
  private estimate(alike: readonly number[]): void {
    const { estimates, likeness } = this;
    const { borrowers } = this.model.graph;
    for (const other of alike) {
      estimates.addRow(borrowers, other, WEIGHTS.theirNeighbours * this.compare(other));
    }
    for (const other of likeness.byLinks.met) {
      estimates.add(other, likeness.byLinks.sums[other]!);
    }
    for (const other of estimates.met) {
      const sum = estimates.sums[other]! + this.compare(other);
      estimates.sums[other] = sum * likeness.factorOf(other);
    }
  }
}
