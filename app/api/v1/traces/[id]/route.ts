import { traceContracts } from "@/lib/api/contracts/traces.ts";
import { route } from "@/lib/api/route.ts";
import { viewTrace } from "@/lib/traces/view-trace.ts";

export const GET = route(traceContracts.get, ({ user, params }) => viewTrace(user, params.id));
