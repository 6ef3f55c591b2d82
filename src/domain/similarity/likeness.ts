import type { Talk } from "../talk.js";
import { linksOf, type Model, publishedTime } from "./model.js";
import { Tally } from "./tally.js";
import { DEFAULT_LENGTH, FACTORS, WEIGHTS } from "./weights.js";

/** Some sources know only the month, so talks this close count as published together. */
const SAME_TIME_MS = 35 * 24 * 3600 * 1000;

/** Scores how well the talks of the model follow one talk, which `aimAt` sets. */
export class Likeness {
  /** By term: the talk's words, tags and speakers and, less so, those of the talks linked with it. */
  readonly query: Tally;
  /** By talk, what it earns by links alone. */
  readonly byLinks: Tally;
  /** The talks that link to this one. */
  private readonly sources: Tally;
  private self: number | undefined;
  private time = NaN;

  constructor(private readonly model: Model) {
    this.query = new Tally(model.content.postings.height);
    this.byLinks = new Tally(model.ids.length);
    this.sources = new Tally(model.ids.length);
  }

  /** The talk need not be in the model. */
  aimAt(talk: Talk): void {
    const { query, byLinks, sources } = this;
    const { numbers, content, vocabulary, graph } = this.model;
    const { incoming, outgoing } = graph;
    for (const tally of [query, byLinks, sources]) tally.clear();
    this.self = numbers.get(talk.id);
    this.time = publishedTime(talk);

    if (this.self === undefined) {
      content.weigh(vocabulary.bagOf(talk), (term, weight) => query.add(term, weight));
    } else {
      query.addRow(content.vectors, this.self, 1);
      sources.addRow(incoming, this.self, 1);
    }
    const linking = sources.met;
    for (const source of linking) {
      const weight = WEIGHTS.sibling / Math.sqrt(linking.length);
      byLinks.addRow(outgoing, source, weight * focus(outgoing.sizeOf(source)));
    }
    const linked = new Set([...linksOf(talk, numbers), ...linking]);
    for (const other of linked) {
      query.addRow(content.vectors, other, WEIGHTS.ownNeighbours / Math.sqrt(linked.size));
      byLinks.add(other, WEIGHTS.link * focus(outgoing.sizeOf(other)));
    }
  }

  /** Likeness in words, tags and speakers. The talk has none to itself, to lend to its neighbours. */
  contentOf(other: number): number {
    return other === this.self ? 0 : this.model.content.vectors.dot(other, this.query.sums);
  }

  /** From 0 up. `byContent` must hold `contentOf` for the other talk and its neighbours. */
  scoreOf(other: number, byContent: Float32Array): number {
    const around = WEIGHTS.theirNeighbours * this.model.graph.neighbours.dot(other, byContent);
    return (byContent[other]! + around + this.byLinks.sums[other]!) * this.factorOf(other);
  }

  factorOf(other: number): number {
    const { graph, published, damping } = this.model;
    const linksElsewhere = graph.outgoing.sizeOf(other) > 0 && this.sources.sums[other] === 0;
    const linkFactor = linksElsewhere ? FACTORS.linksElsewhere : 1;
    return linkFactor * timeFactor(this.time, published[other]!) * damping[other]!;
  }

  /** By talk, its score. */
  scoreAll(): Float32Array {
    const { query, model, self } = this;
    const byContent = new Float32Array(model.ids.length);
    for (const term of query.met) model.content.postings.addRow(term, query.sums[term]!, byContent);
    if (self !== undefined) byContent[self] = 0;
    const scores = new Float32Array(byContent.length);
    for (let other = 0; other < scores.length; other++) {
      scores[other] = this.scoreOf(other, byContent);
    }
    return scores;
  }
}

function timeFactor(own: number, other: number): number {
  if (Number.isNaN(own) !== Number.isNaN(other)) return FACTORS.halfDated;
  return other > own + SAME_TIME_MS ? FACTORS.later : 1;
}

/** Each link of a talk with a great many says less. */
const focus = (links: number): number => Math.min(1, DEFAULT_LENGTH / links);
