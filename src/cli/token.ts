import { Command, InvalidArgumentError, Option } from "commander";
import { type Role, ROLES } from "../domain/personal.js";
import { tokenFor } from "./secret.js";
import { readSettings } from "./settings.js";

function matching(pattern: RegExp, expected: string): (value: string) => string {
  return (value) => {
    if (!pattern.test(value)) throw new InvalidArgumentError(`Expected ${expected}.`);
    return value;
  };
}

async function run(flags: { user: string; role: string; expires: string }): Promise<void> {
  const user = { id: flags.user, role: flags.role.toUpperCase() as Role };
  console.log(await tokenFor(user, readSettings(), flags.expires));
}

export const tokenCommand = new Command("token")
  .description("print a bearer token, for development")
  .requiredOption("--user <id>", "the user's id", matching(/^.{1,255}$/, "1 to 255 characters"))
  .addOption(
    new Option("--role <role>", "what they may do")
      .choices(ROLES.map((role) => role.toLowerCase()))
      .default("viewer"),
  )
  .option(
    "--expires <time>",
    "how long it lasts",
    matching(/^\d+[smhd]$/, "a time such as 12h"),
    "30d",
  )
  .addHelpText("after", "\nExample:\n  talkgraph token --user ada --role teacher")
  .action(run);
