import { usageContracts } from "@/lib/api/contracts/usage.ts";
import { csvResponse } from "@/lib/api/csv-response.ts";
import { route } from "@/lib/api/route.ts";
import { exportUsage } from "@/lib/costs/reports/exports.ts";

export const GET = route(usageContracts.usageCsv, ({ user, query }) =>
  csvResponse(`usage-by-${query.groupBy}`, exportUsage(user, query)),
);
