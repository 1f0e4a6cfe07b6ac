import { historyContracts } from "@/lib/api/contracts/history.ts";
import { importResponse } from "@/lib/api/history-responses.ts";
import { route } from "@/lib/api/route.ts";
import { receiveImport } from "@/lib/history/import/receive-import.ts";

export const POST = route(historyContracts.import, ({ user, request }) =>
  importResponse(request, receiveImport(user, request)),
);
