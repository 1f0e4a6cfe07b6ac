// A PostgreSQL serves only data that its own major version wrote, and its refusal would be hidden in its log.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { SwitchboardError } from "../../core/errors.ts";
import { OLDEST_SERVER } from "../connect-client.ts";
import { OWN_PROGRAMS } from "./binaries.ts";

function unusable(message: string): SwitchboardError {
  return new SwitchboardError("database_unusable", message);
}

export function majorVersionOf(binaries: string): number {
  const program = path.join(binaries, "postgres");
  const { stdout, stderr, error } = spawnSync(program, ["--version"], { encoding: "utf8" });
  const major = Number(/\(PostgreSQL\) (\d+)/.exec(stdout)?.[1]);
  if (!major) throw unusable(`${program} does not run: ${error?.message ?? (stderr.trim() || "it gave no version")}`);
  if (major < OLDEST_SERVER)
    throw unusable(`${OWN_PROGRAMS} names PostgreSQL ${major}; ${OLDEST_SERVER} or newer is needed.`);
  return major;
}

export function checkVersionFits(binaries: string, data: string): void {
  const written = Number(readFileSync(path.join(data, "PG_VERSION"), "utf8"));
  const major = majorVersionOf(binaries);
  if (major === written) return;
  const programs = process.env[OWN_PROGRAMS] ? `${OWN_PROGRAMS} names` : "Switchboard comes with";
  throw unusable(
    `The database in ${data} was made by PostgreSQL ${written}, and ${programs} PostgreSQL ${major}. ` +
      `Set ${OWN_PROGRAMS} to the programs of PostgreSQL ${written}. To change the version, run "switchboard backup" ` +
      `with ${written}, and then "switchboard restore" with ${major} and a new --data-dir.`,
  );
}
