import { catalogContracts } from "@/lib/api/contracts/catalog.ts";
import { route } from "@/lib/api/route.ts";
import { planBackup } from "@/lib/backups/feature.ts";
import { getSettings, updateSettings } from "@/lib/catalog/settings.ts";
import { startErasing } from "@/lib/retention/erase.ts";

export const GET = route(catalogContracts.getSettings, getSettings);
export const PATCH = route(catalogContracts.updateSettings, async ({ user, body }) => {
  const settings = await updateSettings(user, body);
  if (body.retentionDays) await startErasing();
  await planBackup();
  return settings;
});
