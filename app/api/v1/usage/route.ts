import { usageContracts } from "@/lib/api/contracts/usage.ts";
import { route } from "@/lib/api/route.ts";
import { reportUsage } from "@/lib/costs/reports/usage.ts";

export const GET = route(usageContracts.usage, ({ user, query }) => reportUsage(user, query));
