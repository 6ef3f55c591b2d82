import type { Example } from "../../src/server/explorer/examples.js";

/** The examples that a server's GraphiQL page holds now, with their variables. */
export async function examplesAt(url: string): Promise<Example[]> {
  const html = await (await fetch(new URL("graphiql", url))).text();
  return JSON.parse(/id="examples">(.*?)<\/script>/.exec(html)![1]);
}
