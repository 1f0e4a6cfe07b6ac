import { usageContracts } from "@/lib/api/contracts/usage.ts";
import { route } from "@/lib/api/route.ts";
import { reportDashboard } from "@/lib/costs/reports/dashboard.ts";

export const GET = route(usageContracts.dashboard, ({ user, query }) => reportDashboard(user, query));
