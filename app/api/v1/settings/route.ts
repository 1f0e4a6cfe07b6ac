import { catalogContracts } from "@/lib/api/contracts/catalog.ts";
import { route } from "@/lib/api/route.ts";
import { getSettings, updateSettings } from "@/lib/catalog/settings.ts";

export const GET = route(catalogContracts.getSettings, getSettings);
export const PATCH = route(catalogContracts.updateSettings, ({ user, body }) => updateSettings(user, body));
