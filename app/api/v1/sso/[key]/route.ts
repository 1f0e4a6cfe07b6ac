import { entryRoutes } from "@/lib/api/entry-routes.ts";
import { checkDiscovery } from "@/lib/people/sign-in/sso-discovery.ts";

// A provider that is down can still be turned off.
export const { GET, PUT, DELETE } = entryRoutes("sso", async ({ issuer, enabled }) => {
  if (enabled !== false) await checkDiscovery(issuer);
});
