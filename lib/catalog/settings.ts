import { type Author, audit, changedFields } from "../auth/audit.ts";
import { json } from "../db/client.ts";
import { changeCatalog, loadCatalog } from "./catalog.ts";
import { checkReferences, referencesOfSettings } from "./references.ts";
import type { Settings } from "./settings-shapes.ts";

export async function getSettings(): Promise<Settings> {
  return (await loadCatalog()).settings;
}

/** Changes the settings that are given. `null` unsets one. */
export function updateSettings(author: Author, changes: Settings): Promise<Settings> {
  return changeCatalog(async (catalog, tx) => {
    checkReferences(catalog, referencesOfSettings(changes));
    const settings = { ...catalog.settings, ...changes };
    await tx.workspace.updateMany({ data: { settings: json(settings) } });
    if ((settings.timeZone ?? "UTC") !== (catalog.settings.timeZone ?? "UTC"))
      await tx.$executeRaw`SELECT rebuild_usage_days()`;
    await audit(tx, author, {
      action: "update",
      kind: "settings",
      subject: "workspace",
      fields: changedFields(catalog.settings, settings),
    });
    return settings;
  });
}
