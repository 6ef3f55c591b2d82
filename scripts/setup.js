// Installs and builds whatever is missing or out of date, so that `npm start`, `npm run seed` and
// `npm test` work on a fresh clone. It needs nothing but Node, and prints to stderr only.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { install, ROOT, run } from "./steps.js";

const SOURCES = ["src", "resolvers", "loaders", "seed", "bench"];
const BUILD_SETTINGS = ["schema.graphql", "codegen.json", "tsconfig.json", "package-lock.json"];
const GENERATED = path.join("resolvers", "generated.ts");

const BROWSER_FILES = path.join("src", "server", "explorer", "browser");
/** GraphiQL's packages are dev dependencies, so the build carries copies, with their licences. */
const VENDORED = {
  "graphiql.js": "graphiql/dist/index.umd.js",
  "graphiql.css": "graphiql/dist/style.css",
  "graphiql.LICENSE": "graphiql/LICENSE",
  "react.js": "react/umd/react.production.min.js",
  "react-dom.js": "react-dom/umd/react-dom.production.min.js",
  "react.LICENSE": "react/LICENSE",
};

process.chdir(ROOT);

/** @returns {string} a hash of everything that the build reads */
function fingerprint() {
  const sources = SOURCES.flatMap((folder) =>
    fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)),
  ).filter(
    (file) => /\.(ts|js|css)$/.test(file) && file !== GENERATED && !file.includes("node_modules"),
  );
  const hash = createHash("sha1");
  for (const file of [...sources.sort(), ...BUILD_SETTINGS]) {
    hash.update(file).update(fs.readFileSync(file));
  }
  return hash.digest("hex");
}

function copyExplorer() {
  fs.cpSync(BROWSER_FILES, "dist/explorer", { recursive: true });
  for (const [name, source] of Object.entries(VENDORED)) {
    fs.copyFileSync(path.join("node_modules", source), path.join("dist/explorer", name));
  }
}

// npm runs this as "prepare" inside an install, which is how a git URL gets built.
if (!process.argv.includes("--prepare")) install(ROOT, "Installing packages…");
else if (!fs.existsSync("node_modules/typescript")) process.exit(0);

const stamp = "dist/.fingerprint";
const current = fingerprint();
const built = fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === current;
if (!built || !fs.existsSync(GENERATED) || process.argv.includes("--force")) {
  console.error("Building…");
  fs.rmSync("dist", { recursive: true, force: true });
  run("npx --no -- graphql-codegen --config codegen.json");
  run("npx --no -- tsc");
  copyExplorer();
  fs.chmodSync("dist/src/cli/main.js", 0o755);
  fs.writeFileSync(stamp, current);
}
