import { mcpAccountContracts } from "@/lib/api/contracts/mcp-accounts.ts";
import { route } from "@/lib/api/route.ts";
import { publicOrigin } from "@/lib/catalog/public-address.ts";
import { beginSignIn } from "@/lib/mcp-sign-in/sign-in.ts";

export const POST = route(mcpAccountContracts.beginSignIn, async ({ user, params, request }) =>
  beginSignIn(user, params.key, await publicOrigin(request.headers)),
);
