import { runContracts } from "@/lib/api/contracts/runs.ts";
import { eventStream } from "@/lib/api/event-stream.ts";
import { route } from "@/lib/api/route.ts";
import { requireOwnRun } from "@/lib/runs/store/view.ts";

export const GET = route(runContracts.events, async ({ user, params, request }) =>
  eventStream(await requireOwnRun(user, params.id), request),
);
