import type { SubjectCode } from "./subjects/codes.js";
import type { SchoolLevel } from "./talk.js";

/** Each role includes those before it. */
export const ROLES = ["VIEWER", "TEACHER", "EDITOR"] as const;
export type Role = (typeof ROLES)[number];

/** All that we know of a user comes from their token. */
export interface User {
  id: string;
  role: Role;
}

export function hasRole(user: User, role: Role): boolean {
  return ROLES.indexOf(user.role) >= ROLES.indexOf(role);
}

/** Something of one user's about one talk. */
export interface Personal {
  userId: string;
  talkId: string;
}

export interface Watch extends Personal {
  positionSeconds: number | null;
  completed: boolean;
  watchedAt: Date;
}

export interface Save extends Personal {
  savedAt: Date;
}

export interface Rating extends Personal {
  rating: number;
}

export interface Attempt extends Personal {
  id: string;
  correctCount: number;
  gradedCount: number;
  /** Whether each answer was right, in the order sent. */
  verdicts: (boolean | null)[];
  submittedAt: Date;
  /** A digest of what was sent, which tells a retry from another attempt under the same key. */
  fingerprint: string;
}

/** The attempt with the largest share right; of equals the longer, and then the earlier. */
export function bestAttempt(attempts: readonly Attempt[]): Attempt | null {
  const share = (attempt: Attempt): number => attempt.correctCount / attempt.gradedCount;
  const [best = null] = attempts
    .filter(({ gradedCount }) => gradedCount > 0)
    .sort(
      (a, b) =>
        share(b) - share(a) ||
        b.gradedCount - a.gradedCount ||
        a.submittedAt.getTime() - b.submittedAt.getTime(),
    );
  return best;
}

export interface TalkCollection {
  id: string;
  ownerId: string;
  title: string;
  notes: string | null;
  subject: SubjectCode | null;
  schoolLevel: SchoolLevel | null;
  isPublic: boolean;
  /** In the teacher's order. An id stays when its talk is removed, and is skipped when read. */
  talkIds: string[];
  createdAt: Date;
}

/** What one user can store. History, saved talks and ratings have one entry a talk at most. */
export const QUOTA = {
  attempts: 5000,
  collections: 200,
  talksInCollection: 500,
  questions: 2000,
  questionsOnTalk: 50,
} as const;
