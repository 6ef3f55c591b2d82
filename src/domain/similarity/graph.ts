import { Matrix } from "./matrix.js";

/**
 * Every talk counts as having a few more neighbours, each partly like itself. Without them a talk
 * with one link would borrow all of that talk's likeness, and one with none could not compete.
 */
const IMAGINED = { neighbours: 2, likeness: 0.45 };

/** The stored links, between talks by number. */
export interface Graph {
  outgoing: Matrix;
  incoming: Matrix;
  /** The talks linked with each in either direction, and itself, with weights for a mean. */
  neighbours: Matrix;
  /** The same the other way round: the talks in whose mean each has a part. */
  borrowers: Matrix;
}

export function graphOf(links: readonly (readonly number[])[]): Graph {
  const size = links.reduce((sum, targets) => sum + targets.length, 0);
  const outgoing = Matrix.build(links.length, size, (talk, put) => {
    for (const target of links[talk]!) put(target, 1);
  });
  const incoming = outgoing.transposed(links.length);
  const neighbours = Matrix.build(links.length, 2 * size + links.length, (talk, put) => {
    const linked = new Set(links[talk]);
    incoming.forEachIn(talk, (source) => linked.add(source));
    const share = 1 / (linked.size + IMAGINED.neighbours);
    for (const other of linked) put(other, share);
    put(talk, share * IMAGINED.neighbours * IMAGINED.likeness);
  });
  return { outgoing, incoming, neighbours, borrowers: neighbours.transposed(links.length) };
}
