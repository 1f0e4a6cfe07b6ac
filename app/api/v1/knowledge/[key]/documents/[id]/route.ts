import { knowledgeContracts } from "@/lib/api/contracts/knowledge.ts";
import { fileResponse } from "@/lib/api/file-response.ts";
import { route } from "@/lib/api/route.ts";
import { deleteDocument, downloadDocument } from "@/lib/knowledge/documents.ts";

export const GET = route(knowledgeContracts.download, async ({ params }) =>
  fileResponse(await downloadDocument(params.key, params.id)),
);

export const DELETE = route(knowledgeContracts.remove, ({ user, params }) =>
  deleteDocument(user, params.key, params.id),
);
