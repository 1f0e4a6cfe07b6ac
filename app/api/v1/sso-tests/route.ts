import { userContracts } from "@/lib/api/contracts/users.ts";
import { route } from "@/lib/api/route.ts";
import { checkDiscovery } from "@/lib/people/sign-in/sso-discovery.ts";

export const POST = route(userContracts.testSso, ({ body }) => checkDiscovery(body.issuer));
