import { historyContracts } from "@/lib/api/contracts/history.ts";
import { exportResponse } from "@/lib/api/history-responses.ts";
import { route } from "@/lib/api/route.ts";
import { exportAccount } from "@/lib/history/export/json.ts";

export const GET = route(historyContracts.exportAll, ({ user }) =>
  exportResponse("switchboard-export", "json", exportAccount(user)),
);
