import { mcpAccountContracts } from "@/lib/api/contracts/mcp-accounts.ts";
import { route } from "@/lib/api/route.ts";
import { publicOrigin } from "@/lib/catalog/public-address.ts";
import { clientDocument } from "@/lib/mcp-sign-in/sign-in.ts";

export const GET = route(mcpAccountContracts.describeClient, async ({ params, request }) =>
  clientDocument(params.key, await publicOrigin(request.headers)),
);
