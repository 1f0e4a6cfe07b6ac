import { systemContracts } from "@/lib/api/contracts/system.ts";
import { route } from "@/lib/api/route.ts";
import { checkHealth } from "@/lib/db/health.ts";

export const GET = route(systemContracts.health, checkHealth);
