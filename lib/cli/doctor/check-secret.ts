import { statSync } from "node:fs";
import { opened } from "../../db/secrets.ts";
import { type Finding, note, ok, problem } from "./finding.ts";
import type { StoredEntry } from "./read-stored.ts";

const NAMES_SHOWN = 5;

/** `file` is where the secret is kept, if it is not in the environment. */
export function checkSecret(secret: string | undefined, file: string | undefined, entries: StoredEntry[]): Finding {
  const place = file ?? "SWITCHBOARD_SECRET";
  const sealed = entries.filter(({ secrets }) => secrets);
  if (!secret)
    return sealed.length > 0
      ? problem(`There is no ${place}. Give the server's --data-dir, or its SWITCHBOARD_SECRET.`)
      : note(`There is none yet. The first start writes ${place}.`);
  const lost = sealed.filter(({ secrets }) => opened(secrets ?? "", secret) === undefined);
  if (lost.length > 0) {
    const names = lost.slice(0, NAMES_SHOWN).map(({ kind, key }) => `${kind}/${key}`);
    return problem(
      `${place} does not open ${lost.length} of ${sealed.length} stored secrets, such as ${names.join(", ")}. Put back the secret that they were saved with, or enter them again.`,
    );
  }
  if (file && process.platform !== "win32" && statSync(file).mode & 0o077)
    return problem(`Other users can read it. Run: chmod 600 ${file}`);
  return ok(
    sealed.length > 0 ? `${place} opens all that is stored.` : `${place} is set. No stored key depends on it yet.`,
  );
}
