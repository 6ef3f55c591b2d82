export interface Target {
  /** With its escapes decoded, where they are valid. */
  path: string;
  /** Empty, or from the question mark on. */
  search: string;
}

/** Splits a request's target, which is a whole address if the caller takes us for a proxy. */
export function parseTarget(url: string): Target {
  const mark = url.indexOf("?");
  const search = mark < 0 ? "" : url.slice(mark);
  const path = mark < 0 ? url : url.slice(0, mark);
  if (/^\/[^%#]*$/.test(path)) return { path, search };
  try {
    return { path: decodeURI(path.replace(/^https?:\/\/[^/]*|#.*/gi, "")), search };
  } catch {
    return { path, search };
  }
}
