#!/usr/bin/env node
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { Failure } from "../domain/failure.js";
import { say } from "./terminal.js";

const { version } = createRequire(import.meta.url)("talkgraph/package.json") as { version: string };

const program = new Command("talkgraph")
  .description("A GraphQL API for TED talks")
  .version(version)
  .showHelpAfterError("Add --help to see how it is used.")
  .exitOverride();
const commands: Record<string, () => Promise<Command>> = {
  serve: async () => (await import("./serve.js")).serveCommand,
  seed: async () => (await import("./seed.js")).seedCommand,
  refresh: async () => (await import("./refresh.js")).refreshCommand,
  "check-links": async () => (await import("./check-links.js")).checkLinksCommand,
  export: async () => (await import("./export.js")).exportCommand,
  token: async () => (await import("./token.js")).tokenCommand,
};
// Loading code is most of a start, so a command that is named loads no other.
const names = Object.keys(commands);
const named = names.find((name) => name === process.argv[2]);
for (const name of named ? [named] : names) {
  program.addCommand((await commands[name]!()).copyInheritedSettings(program));
}

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    // Faults of the system or of MongoDB explain themselves; anything else is a bug.
    const explained =
      error instanceof Failure ||
      (error instanceof Error && ("syscall" in error || error.name.startsWith("Mongo")));
    if (explained) say(error.message);
    else console.error(error);
    process.exitCode = 1;
  }
}
