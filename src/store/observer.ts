/** Is told what the store does, for logs and metrics. */
export interface Observer {
  warn(message: string): void;
  /** One database read has served this many keys. */
  batch(source: string, size: number): void;
  /** Counted in place, since they are far too frequent for a call each. */
  lookups: Record<"talk" | "quiz" | "response", { hit: number; miss: number }>;
  /** A change reached this process so long after it was written. */
  lag(seconds: number): void;
}
