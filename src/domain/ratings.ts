import type { Talk } from "./talk.js";

export const MIN_RATING = 1;
export const MAX_RATING = 10;
const MIDDLE = (MIN_RATING + MAX_RATING) / 2;
/** Every talk counts as having this many votes for the middle, so one nudges and ten decide. */
const PRIOR_VOTES = 5;

export function averageRating({ ratingCount, ratingSum }: Talk): number | null {
  return ratingCount > 0 ? ratingSum / ratingCount : null;
}

/** How teachers lean on a talk, between -1 and 1: 0 with no votes, 1/6 for one 10, 2/3 for ten. */
export function ratingLean({ ratingCount, ratingSum }: Talk): number {
  return (ratingSum - MIDDLE * ratingCount) / (ratingCount + PRIOR_VOTES) / (MAX_RATING - MIDDLE);
}
