import { type Handler, Parser, type ParserOptions } from "htmlparser2";

/** The parser's work on each tag grows with its depth. Real pages stay under 100. */
const MAX_DEPTH = 500;
const BREAKS = /^(?:p|br|div|li|tr|h\d)$/;

/** Text that cannot be read as the markup it should be. The message says why. */
export class Unreadable extends Error {}

/** Walks over markup. It knows the standard character entities, and expands no others. */
export function walk(
  text: string,
  handlerFor: (parser: Parser) => Partial<Handler>,
  options: ParserOptions = {},
): void {
  let depth = 0;
  const callbacks: Partial<Handler> = {};
  const parser = new Parser(callbacks, options);
  const handler = handlerFor(parser);
  Object.assign(callbacks, handler, {
    onopentag(...tag) {
      if (++depth > MAX_DEPTH) throw new Unreadable(`its tags are nested over ${MAX_DEPTH} deep`);
      handler.onopentag?.(...tag);
    },
    onclosetag(...tag) {
      depth--;
      handler.onclosetag?.(...tag);
    },
  } satisfies Partial<Handler>);
  parser.end(text);
}

/** The words of a piece of HTML. */
export function plainText(html: string): string {
  let text = "";
  let isCode = false;
  const atTag = (name: string, opens: boolean): void => {
    if (name === "script" || name === "style") isCode = opens;
    if (BREAKS.test(name)) text += " ";
  };
  walk(html, () => ({
    onopentag: (name) => atTag(name, true),
    onclosetag: (name) => atTag(name, false),
    ontext: (piece) => void (text += isCode ? "" : piece),
  }));
  return text;
}
