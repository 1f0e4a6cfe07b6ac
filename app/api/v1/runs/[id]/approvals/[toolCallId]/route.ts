import { runContracts } from "@/lib/api/contracts/runs.ts";
import { route } from "@/lib/api/route.ts";
import { decideToolCall } from "@/lib/runs/control/decide.ts";

export const POST = route(runContracts.decide, ({ user, params, body }) =>
  decideToolCall(user, params.id, params.toolCallId, body),
);
