import { traceContracts } from "@/lib/api/contracts/traces.ts";
import { route } from "@/lib/api/route.ts";
import { readTraceText } from "@/lib/traces/view-trace.ts";

export const POST = route(traceContracts.read, ({ user, params }) => readTraceText(user, params.id));
