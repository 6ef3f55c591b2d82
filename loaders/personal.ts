import type { Attempt, Personal, Rating, Save, Watch } from "../src/domain/personal.js";
import type { Database } from "../src/store/database.js";
import { entriesOf } from "../src/store/personal/reads.js";
import { type Loader, manyLoader, oneLoader } from "./loader.js";

/** The loaders by talk id are bound to one user, and cannot read another's data. */
export interface PersonalLoaders {
  watch: Loader<Watch | null>;
  save: Loader<Save | null>;
  rating: Loader<Rating | null>;
  attempts: Loader<Attempt[]>;
  /** Latest first. */
  history(): Promise<Watch[]>;
}

export function personalLoaders(db: Database, userId: string): PersonalLoaders {
  const talkIdOf = ({ talkId }: Personal): string => talkId;
  let history: Promise<Watch[]> | undefined;
  return {
    watch: oneLoader<Watch>((ids) => entriesOf(db.watches, userId, ids), talkIdOf),
    save: oneLoader<Save>((ids) => entriesOf(db.saves, userId, ids), talkIdOf),
    rating: oneLoader<Rating>((ids) => entriesOf(db.ratings, userId, ids), talkIdOf),
    attempts: manyLoader<Attempt>((ids) => entriesOf(db.attempts, userId, ids), talkIdOf),
    history: () =>
      (history ??= entriesOf(db.watches, userId).then((watches) =>
        watches.sort((a, b) => b.watchedAt.getTime() - a.watchedAt.getTime()),
      )),
  };
}
