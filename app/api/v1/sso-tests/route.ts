import { userContracts } from "@/lib/api/contracts/users.ts";
import { route } from "@/lib/api/route.ts";
import { checkDiscovery } from "@/lib/auth/sso/discovery.ts";

export const POST = route(userContracts.testSso, ({ body }) => checkDiscovery(body.issuer));
