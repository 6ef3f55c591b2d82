/** What each signal counts for, where two talks with the very same words score about 1. */
export const WEIGHTS = {
  /** The very same tags. */
  tags: 0.17,
  /** A speaker who has only a few talks. */
  speaker: 0.6,
  /** A stored link between the two talks, in either direction. */
  link: 0.21,
  /** A third talk that links to both. */
  sibling: 0.22,
  /** The candidate's likeness to the talks linked with this one. */
  ownNeighbours: 0.17,
  /** This talk's likeness to the talks linked with the candidate. */
  theirNeighbours: 1.3,
} as const;

/** What a candidate's score is multiplied by. */
export const FACTORS = {
  /** It was published after this talk. TED's links mostly point back in time. */
  later: 0.67,
  /** Only one of the two has a date, so they come from different sources and likely years. */
  halfDated: 0.75,
  /** It has links of its own, and none to this talk. */
  linksElsewhere: 0.88,
} as const;

/** The length of a default watch-next list. */
export const DEFAULT_LENGTH = 6;
