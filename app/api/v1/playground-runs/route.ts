import { answerRun } from "@/lib/api/answer-run.ts";
import { runContracts } from "@/lib/api/contracts/runs.ts";
import { route } from "@/lib/api/route.ts";
import { startPlaygroundRun } from "@/lib/runs/start/start.ts";

export const POST = route(runContracts.playground, async ({ user, body, request }) =>
  answerRun(await startPlaygroundRun(user, body, request.headers.get("idempotency-key") ?? undefined), request),
);
