import { knowledgeContracts } from "@/lib/api/contracts/knowledge.ts";
import { route } from "@/lib/api/route.ts";
import { onePage } from "@/lib/core/page.ts";
import { searchBase } from "@/lib/knowledge/search.ts";

export const POST = route(knowledgeContracts.search, async ({ user, params, body }) =>
  onePage(await searchBase(user, params.key, body.query, body.limit)),
);
