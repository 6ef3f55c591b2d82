#!/usr/bin/env node
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { Failure } from "../domain/failure.js";
import { checkLinksCommand } from "./check-links.js";
import { exportCommand } from "./export.js";
import { refreshCommand } from "./refresh.js";
import { seedCommand } from "./seed.js";
import { serveCommand } from "./serve.js";
import { say } from "./terminal.js";
import { tokenCommand } from "./token.js";

const { version } = createRequire(import.meta.url)("talkgraph/package.json") as { version: string };

const program = new Command("talkgraph")
  .description("A GraphQL API for TED talks")
  .version(version)
  .showHelpAfterError("Add --help to see how it is used.")
  .exitOverride();
const commands = [
  serveCommand,
  seedCommand,
  refreshCommand,
  checkLinksCommand,
  exportCommand,
  tokenCommand,
];
for (const command of commands) {
  program.addCommand(command.copyInheritedSettings(program));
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
