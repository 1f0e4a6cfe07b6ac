import { existsSync } from "node:fs";
import path from "node:path";
import { createJiti } from "jiti";
import { type Config, configShape } from "../catalog/config.ts";
import { messageOf } from "../core/errors.ts";
import { describeIssues, zodIssues } from "../schemas/validate.ts";
import { badSetting } from "./settings.ts";

const DEFAULT_FILES = ["ts", "mts", "mjs", "js"].map((ending) => `switchboard.config.${ending}`);

/** Reads the operator's config file, TypeScript included, with no build. */
export async function loadConfig(chosen: string | undefined): Promise<Config | undefined> {
  const name = chosen ?? DEFAULT_FILES.find((candidate) => existsSync(candidate));
  if (!name) return undefined;
  const file = path.resolve(name);
  if (!existsSync(file)) throw badSetting(`The config file ${file} does not exist.`);
  try {
    const parsed = configShape.safeParse(await createJiti(import.meta.url).import(file, { default: true }));
    if (!parsed.success) throw new Error(`\n${describeIssues(zodIssues(parsed.error))}`);
    return parsed.data;
  } catch (error) {
    throw badSetting(`The config file ${file} cannot be used: ${messageOf(error)}`);
  }
}
