import { knowledgeContracts } from "@/lib/api/contracts/knowledge.ts";
import { route } from "@/lib/api/route.ts";
import { onePage } from "@/lib/core/page.ts";
import { foundPassages } from "@/lib/knowledge/found-passages.ts";

export const GET = route(knowledgeContracts.found, async ({ user, params }) =>
  onePage(await foundPassages(user, params.id)),
);
