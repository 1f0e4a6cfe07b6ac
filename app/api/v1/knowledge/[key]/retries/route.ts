import { knowledgeContracts } from "@/lib/api/contracts/knowledge.ts";
import { route } from "@/lib/api/route.ts";
import { retryDocuments } from "@/lib/knowledge/documents.ts";

export const POST = route(knowledgeContracts.retry, ({ user, params, body }) =>
  retryDocuments(user, params.key, body.documentId),
);
