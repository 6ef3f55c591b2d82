import { CombinedGraphQLErrors, type ErrorLike, ServerError } from "@apollo/client";
import type { ReactNode } from "react";

export function Notice({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="notice">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

/** The API words its own errors well, also those with a status such as 429. */
export function messageOf(error: ErrorLike): string {
  if (CombinedGraphQLErrors.is(error)) return error.message;
  const refusal = ServerError.is(error) && /^\{"errors":\[\{"message":"(.*?)"/.exec(error.bodyText);
  return (refusal && refusal[1]) || "The API did not answer. Check that it is running.";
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
