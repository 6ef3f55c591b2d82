/**
 * The `count` accepted talks with the highest scores, best first, the lower number winning a tie.
 * With `groups`, only the best of each group is taken. `accept` may be slow, so it is asked only
 * about talks that score well enough.
 */
export function best(
  talks: Int32Array,
  scores: Float32Array,
  count: number,
  accept: (talk: number) => boolean,
  groups?: Int32Array,
): number[] {
  const found: number[] = [];
  let bar = count > 0 ? -Infinity : Infinity;
  for (let at = 0; at < talks.length; at++) {
    const talk = talks[at]!;
    if (scores[talk]! < bar) continue;
    if (found.length === count && !beats(scores, talk, found[count - 1]!)) continue;
    if (!accept(talk)) continue;
    const rival = groups ? placeOfGroup(found, groups, groups[talk]!) : -1;
    if (rival >= 0 && !beats(scores, talk, found[rival]!)) continue;
    let place = rival >= 0 ? rival : Math.min(found.length, count - 1);
    for (; place > 0 && beats(scores, talk, found[place - 1]!); place--) {
      found[place] = found[place - 1]!;
    }
    found[place] = talk;
    if (found.length === count) bar = scores[found[count - 1]!]!;
  }
  return found;
}

const beats = (scores: Float32Array, one: number, other: number): boolean =>
  scores[one]! > scores[other]! || (scores[one] === scores[other] && one < other);

function placeOfGroup(talks: readonly number[], groups: Int32Array, group: number): number {
  let place = talks.length - 1;
  while (place >= 0 && groups[talks[place]!] !== group) place--;
  return place;
}
