import type { Talk } from "../talk.js";
import { linksOf, type Model, publishedTime } from "./model.js";
import { DEFAULT_LENGTH, FACTORS, WEIGHTS } from "./weights.js";

/** Some sources know only the month, so talks this close count as published together. */
const SAME_TIME_MS = 35 * 24 * 3600 * 1000;

/** How well each talk of the model follows this one, from 0 up. It need not be in the model. */
export function likenessTo(model: Model, talk: Talk): Float32Array {
  const { outgoing, incoming, neighbours } = model.graph;
  const self = model.numbers.get(talk.id);
  const sources: number[] = [];
  if (self !== undefined) incoming.forEachIn(self, (source) => sources.push(source));
  const linked = new Set([...linksOf(talk, model.numbers), ...sources]);

  const byContent = contentScores(model, talk, linked);
  if (self !== undefined) byContent[self] = 0;

  const scores = byContent.slice();
  for (const source of sources) {
    const weight = WEIGHTS.sibling / Math.sqrt(sources.length);
    outgoing.addRow(source, weight * focus(outgoing.sizeOf(source)), scores);
  }
  for (const other of linked) scores[other]! += WEIGHTS.link * focus(outgoing.sizeOf(other));

  const { published, damping } = model;
  const time = publishedTime(talk);
  for (let other = 0; other < scores.length; other++) {
    const score = scores[other]! + WEIGHTS.theirNeighbours * neighbours.dot(other, byContent);
    const linkFactor = outgoing.sizeOf(other) > 0 ? FACTORS.linksElsewhere : 1;
    scores[other] = score * linkFactor * timeFactor(time, published[other]!) * damping[other]!;
  }
  // A talk that links to this one is spared that factor.
  for (const source of sources) scores[source]! /= FACTORS.linksElsewhere;
  return scores;
}

function timeFactor(own: number, other: number): number {
  if (Number.isNaN(own) !== Number.isNaN(other)) return FACTORS.halfDated;
  return other > own + SAME_TIME_MS ? FACTORS.later : 1;
}

/** Each link of a talk with a great many says less. */
const focus = (links: number): number => Math.min(1, DEFAULT_LENGTH / links);

/** Likeness in words, tags and speakers to the talk and, less so, to the talks linked with it. */
function contentScores(model: Model, talk: Talk, linked: ReadonlySet<number>): Float32Array {
  const { content, vocabulary, ids } = model;
  const query = new Map<number, number>();
  content.weigh(vocabulary.bagOf(talk), (term, weight) => query.set(term, weight));
  const share = WEIGHTS.ownNeighbours / Math.sqrt(linked.size);
  for (const other of linked) {
    content.vectors.forEachIn(other, (term, weight) =>
      query.set(term, (query.get(term) ?? 0) + share * weight),
    );
  }
  const scores = new Float32Array(ids.length);
  for (const [term, weight] of query) content.postings.addRow(term, weight, scores);
  return scores;
}
