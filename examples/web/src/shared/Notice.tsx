import { CombinedGraphQLErrors, type ErrorLike } from "@apollo/client";
import type { ReactNode } from "react";

export function Notice({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="notice">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

/** The API words its own errors well. Any other means that it was not reached. */
export function messageOf(error: ErrorLike): string {
  return CombinedGraphQLErrors.is(error)
    ? error.message
    : "The API did not answer. Check that it is running.";
}

export function ErrorNotice({ error, retry }: { error: ErrorLike; retry: () => unknown }) {
  return (
    <Notice title="That did not load">
      <p role="alert">{messageOf(error)}</p>
      <button className="button" onClick={() => retry()}>
        Try again
      </button>
    </Notice>
  );
}
