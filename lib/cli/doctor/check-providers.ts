import type { Config } from "../../catalog/config.ts";
import { unmask } from "../../catalog/entry-secrets.ts";
import { givenEntries } from "../../catalog/given-entries.ts";
import type { Bodies } from "../../catalog/shapes.ts";
import { abortsAfter, untilAborted } from "../../core/abort.ts";
import { messageOf } from "../../core/errors.ts";
import { isProviderError } from "../../providers/provider-error.ts";
import { createProvider } from "../../providers/vendors/create-provider.ts";
import { presetOf } from "../../providers/vendors/presets.ts";
import { type Finding, note, ok, problem } from "./finding.ts";
import type { StoredEntry } from "./read-stored.ts";

const PATIENCE_SECONDS = 15;

/** The stored entries of a kind, and those from the environment that none of them replaces. */
function withGiven(kind: string, stored: StoredEntry[], secret: string): (StoredEntry & { place: string })[] {
  const given = givenEntries({ environment: process.env, secret }).map(({ kind, entry }) => ({ kind, ...entry }));
  const all = [
    ...given.map((entry) => ({ ...entry, place: "in the environment or .env" })),
    ...stored.map((entry) => ({ ...entry, place: "under Models in the admin area" })),
  ];
  return [...new Map(all.filter((entry) => entry.kind === kind).map((entry) => [entry.key, entry])).values()];
}

/** Asks only for the list of models, which is free. */
async function checkProvider(
  { key, secrets, place, ...entry }: StoredEntry & { place: string },
  wanted: string[],
  secret: string,
): Promise<Finding> {
  const body = entry.body as Bodies["providers"];
  const signal = abortsAfter(PATIENCE_SECONDS * 1000);
  try {
    const provider = createProvider(unmask("providers", body, { body, secrets }, secret));
    const listed = await untilAborted(Promise.resolve(provider.listModels?.(signal)), signal);
    if (!listed?.length) return note(`${key} lists no models, so try it with switchboard check-provider.`);
    // A cloud lists base models, and is called by the names of deployments and profiles.
    const missing = presetOf(body).isCloud ? [] : wanted.filter((name) => !listed.includes(name));
    if (missing.length === 0) return ok(`${key} answers with its list of models.`);
    return note(
      `${key} answers, but does not list ${missing.join(", ")}. Unless that is an alias, correct it ${place}.`,
    );
  } catch (error) {
    const reason = signal.aborted ? `No answer in ${PATIENCE_SECONDS} seconds` : messageOf(error).replace(/\.$/, "");
    // Some servers have no list, and some keys may call a model without seeing it.
    if (isProviderError(error) && [403, 404, 405].includes(error.status ?? 0))
      return note(`${key} gives no list of models: ${reason}. If chats fail too, check its address and key ${place}.`);
    return problem(`${key}: ${reason}. Check its address and key ${place}.`);
  }
}

export async function checkProviders(stored: StoredEntry[], secret: string, config: Config = {}): Promise<Finding[]> {
  const inCode = Object.keys(config.providers ?? {});
  const models = withGiven("models", stored, secret).map(({ body }) => body as Bodies["models"]);
  const namesOn = (key: string): string[] => [
    ...new Set(models.filter(({ provider, enabled }) => provider === key && enabled !== false).map(({ name }) => name)),
  ];
  const providers = withGiven("providers", stored, secret).filter(({ key }) => !inCode.includes(key));
  const findings = [
    ...(await Promise.all(providers.map((entry) => checkProvider(entry, namesOn(entry.key), secret)))),
    ...inCode.map((key) => note(`${key} comes from the config file, and was not called.`)),
  ];
  return findings.length > 0 ? findings : [note("None was found. Until an admin connects one, a demo answers.")];
}
