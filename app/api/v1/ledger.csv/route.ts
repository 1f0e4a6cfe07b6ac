import { usageContracts } from "@/lib/api/contracts/usage.ts";
import { csvResponse } from "@/lib/api/csv-response.ts";
import { route } from "@/lib/api/route.ts";
import { exportLedger } from "@/lib/costs/reports/exports.ts";

export const GET = route(usageContracts.ledgerCsv, ({ user, query }) =>
  csvResponse("ledger", exportLedger(user, query)),
);
