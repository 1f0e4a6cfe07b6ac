import { existsSync } from "node:fs";
import path from "node:path";
import { agentsOf } from "../catalog/code-entries.ts";
import { type Config, configShape } from "../catalog/config.ts";
import { messageOf } from "../core/errors.ts";
import { AUTO_KEY } from "../core/keys.ts";
import { toRunnables } from "../library/tool.ts";
import { compileSchema } from "../schemas/compile-schema.ts";
import { keyShape } from "../schemas/field-shapes.ts";
import { describeIssues, zodIssues } from "../schemas/validate.ts";
import { PACKAGE_ROOT } from "./open-runtime.ts";
import { badSetting } from "./settings.ts";

const DEFAULT_FILES = ["ts", "mts", "mjs", "js"].map((ending) => `switchboard.config.${ending}`);

/** The file gets this very copy of the library, wherever the file is. */
const LIBRARY = path.join(PACKAGE_ROOT, "dist");
const ALIASES = { "switchboard/server": path.join(LIBRARY, "server.js"), switchboard: path.join(LIBRARY, "index.js") };

/** Builds what can be built now, so that a mistake stops the start and not somebody's chat. */
function checkConfig(config: Config): void {
  const isKey = (key: string): boolean => keyShape.safeParse(key).success;
  const badTool = toRunnables(config.tools ?? []).find(({ name }) => !isKey(name));
  if (badTool) throw new Error(`The name of the tool "${badTool.name}" must be 1 to 64 of a-z, 0-9, _ and -.`);
  const keys = new Set<string>();
  for (const [key, { tools = [], schema, llm, model, allowedModels }] of agentsOf(config)) {
    if (!isKey(key) || keys.has(key))
      throw new Error(`Each agent needs a key of its own, of a-z, 0-9, _ and -; "${key}" is not one.`);
    if (key === AUTO_KEY) throw new Error(`"${key}" stands for the router, and cannot be an agent's key.`);
    keys.add(key);
    if (typeof tools !== "function") toRunnables(tools);
    if (schema) compileSchema(schema);
    llm?.model(model ?? allowedModels?.[0]);
  }
}

/** Reads the operator's config file, TypeScript included, with no build. */
export async function loadConfig(chosen: string | undefined): Promise<Config | undefined> {
  const name = chosen ?? DEFAULT_FILES.find((candidate) => existsSync(candidate));
  if (!name) return undefined;
  const file = path.resolve(name);
  if (!existsSync(file)) throw badSetting(`The config file ${file} does not exist.`);
  const { createJiti } = await import("jiti");
  try {
    const parsed = configShape.safeParse(
      await createJiti(import.meta.url, { alias: ALIASES, nativeModules: [LIBRARY] }).import(file, { default: true }),
    );
    if (!parsed.success) throw new Error(`\n${describeIssues(zodIssues(parsed.error))}`);
    checkConfig(parsed.data);
    return parsed.data;
  } catch (error) {
    throw badSetting(`The config file ${file} cannot be used: ${messageOf(error)}`);
  }
}
