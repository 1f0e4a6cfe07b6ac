import { readFileSync, statSync } from "node:fs";
// Node 20's own parser loses the setting that follows an indented comment or a line of spaces.
import { parse } from "dotenv";
import { badSetting } from "./settings.ts";

/** Adds `.env` to the environment, without replacing what is set. Windows tools save it as UTF-16, or with a BOM. */
export function loadEnvFile(file: string, environment: Record<string, string | undefined>): void {
  // A Python environment is often a folder of this name.
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory() !== false) return;
  const bytes = readFileSync(file);
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  for (const [name, value] of Object.entries(parse(new TextDecoder(encoding).decode(bytes)))) {
    // A code page is not guessed at: a wrong guess would change a password.
    if (environment[name] === undefined && value.includes("\uFFFD"))
      throw badSetting(`${name} in ${file} has a character that is not UTF-8. Save the file as UTF-8.`);
    environment[name] ??= value;
  }
}
