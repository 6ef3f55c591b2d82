/**
 * The `count` accepted talks with the highest scores, best first, the lower number winning a tie.
 * With `groups`, only the best of each group is taken. `accept` may be slow, so it is asked only
 * about talks that score well enough.
 */
export function best(
  scores: Float32Array,
  count: number,
  accept: (talk: number) => boolean,
  groups?: Int32Array,
): number[] {
  const found: number[] = [];
  let bar = count > 0 ? -Infinity : Infinity;
  for (let talk = 0; talk < scores.length; talk++) {
    const score = scores[talk]!;
    if (score <= bar || !accept(talk)) continue;
    const rival = groups ? placeOfGroup(found, groups, groups[talk]!) : -1;
    if (rival >= 0 && scores[found[rival]!]! >= score) continue;
    let place = rival >= 0 ? rival : Math.min(found.length, count - 1);
    for (; place > 0 && scores[found[place - 1]!]! < score; place--)
      found[place] = found[place - 1]!;
    found[place] = talk;
    if (found.length === count) bar = scores[found[count - 1]!]!;
  }
  return found;
}

const placeOfGroup = (talks: readonly number[], groups: Int32Array, group: number): number =>
  talks.findIndex((talk) => groups[talk] === group);
