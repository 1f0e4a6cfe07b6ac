import { usageContracts } from "@/lib/api/contracts/usage.ts";
import { route } from "@/lib/api/route.ts";
import { listLedger } from "@/lib/costs/reports/ledger-rows.ts";

export const GET = route(usageContracts.ledger, ({ user, query }) => listLedger(user, query));
