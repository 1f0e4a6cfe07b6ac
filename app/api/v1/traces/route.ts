import { traceContracts } from "@/lib/api/contracts/traces.ts";
import { route } from "@/lib/api/route.ts";
import { listTraces } from "@/lib/traces/list-traces.ts";

export const GET = route(traceContracts.list, ({ user, query }) => listTraces(user, query));
