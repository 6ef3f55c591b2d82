import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { download } from "../../seed/download.js";
import { talkgraph } from "../support/commands.js";
import { newUri } from "../support/database.js";
import { folder } from "../support/files.js";
import { mockServer } from "../support/http.js";

// The hash is what `git hash-object` gives for "hello\n".
const EDITION = {
  folder: "edition",
  blobs: { "a.csv": "ce013625030ba8dba906f756967f9e9ca394464a" },
};

test("a download is verified and cached, and a damaged copy is fetched again", async () => {
  const server = await mockServer((_request, response) => response.end("hello\n"));
  const progress: string[] = [];
  const options = {
    baseUrl: `${server.url}/base/`,
    cacheDir: folder(),
    onProgress: (m) => progress.push(m),
  };
  const file = path.join(await download(EDITION, options), "a.csv");
  await download(EDITION, options);
  expect(server.paths).toEqual(["/base/edition/a.csv"]);
  expect(progress[0]).toMatch(/Downloading a.csv/);

  fs.writeFileSync(file, "damaged");
  await download(EDITION, options);
  expect(fs.readFileSync(file, "utf8")).toBe("hello\n");
});

test.each([
  ["another content", /failed verification/, (response) => response.end("other")],
  ["an error", /answered 404/, (response) => response.writeHead(404).end()],
  ["a stalled body", /no data for/, (response) => response.write("hel")],
])("%s is refused, and nothing is kept", async (_name, message, answer) => {
  const server = await mockServer((_request, response) => answer(response));
  const cacheDir = folder();
  await expect(download(EDITION, { baseUrl: server.url, cacheDir, stallMs: 1500 })).rejects.toThrow(
    message,
  );
  expect(fs.readdirSync(path.join(cacheDir, "edition"))).toEqual([]);
});

test("seed --download uses the base address of the setting, and says when it is offline", async () => {
  const server = await mockServer((_request, response) => response.end("not the edition"));
  const env = {
    TALKGRAPH_DOWNLOAD_URL: server.url,
    TALKGRAPH_DATA_DIR: folder(),
    MONGODB_URI: newUri(),
  };
  expect(await talkgraph(["seed", "--download"], env)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("verification"),
  });
  expect(server.paths).toEqual(["/update_2025/final_list.csv"]);
  await server.close();
  expect(await talkgraph(["seed", "--download"], env)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("offline"),
  });
});
