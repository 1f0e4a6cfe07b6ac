import { knowledgeContracts } from "@/lib/api/contracts/knowledge.ts";
import { route } from "@/lib/api/route.ts";
import { onePage } from "@/lib/core/page.ts";
import { addDocuments, listDocuments } from "@/lib/knowledge/documents.ts";

export const GET = route(knowledgeContracts.list, ({ params, query }) => listDocuments(params.key, query));

export const POST = route(knowledgeContracts.upload, async ({ user, params, files }) =>
  Response.json(onePage(await addDocuments(user, params.key, files)), { status: 202 }),
);
