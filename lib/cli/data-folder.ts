import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { sha256 } from "../core/digest.ts";
import { messageOf } from "../core/errors.ts";
import { canEnter, databaseAccount, SYSTEM_FOLDER } from "../db/embedded/binaries.ts";
import { badSetting, MIN_SECRET_LENGTH } from "./settings.ts";

/** `.switchboard` in the current folder, unless the embedded database's user could not get there. */
function defaultFolder(embedded: boolean): string {
  const local = path.resolve(".switchboard");
  const system = path.join(SYSTEM_FOLDER, `data-${sha256(process.cwd()).slice(0, 12)}`);
  if (existsSync(local)) return local;
  return existsSync(system) || (embedded && !canEnter(process.cwd(), databaseAccount())) ? system : local;
}

export function dataFolderPath(chosen: string | undefined, embedded: boolean): string {
  return chosen ? path.resolve(chosen) : defaultFolder(embedded);
}

export function prepareDataFolder(chosen: string | undefined, embedded: boolean): string {
  const folder = dataFolderPath(chosen, embedded);
  try {
    mkdirSync(folder, { recursive: true });
    return folder;
  } catch (error) {
    throw badSetting(
      `The data folder ${folder} cannot be created (${messageOf(error)}). Choose another with --data-dir.`,
    );
  }
}

export function secretFile(folder: string): string {
  return path.join(folder, "secret");
}

/** The secret kept in the data folder, made on first use. */
export function storedSecret(folder: string): string {
  const file = secretFile(folder);
  if (!existsSync(file)) writeFileSync(file, randomBytes(32).toString("base64url"), { mode: 0o600 });
  const secret = readFileSync(file, "utf8").trim();
  // A full disk can leave the file empty, and with an empty secret anyone could sign a sign-in cookie.
  if (secret.length < MIN_SECRET_LENGTH)
    throw badSetting(`${file} is empty or cut short. Put its copy back, or delete it and enter stored API keys again.`);
  return secret;
}
