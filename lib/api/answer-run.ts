import type { Run } from "../core/run.ts";
import { waitForRun } from "../runs/store/follow.ts";
import { type RunRef, viewRun } from "../runs/store/view.ts";
import { eventStream, wantsEvents } from "./event-stream.ts";

/** Streams the run if the caller accepts that. Otherwise gives the run once it has ended or needs an approval. */
export async function answerRun(run: RunRef, request: Request, isQueued = false): Promise<Response | Run> {
  if (wantsEvents(request)) return eventStream(run, request);
  if (isQueued) return Response.json(await viewRun(run), { status: 202 });
  await waitForRun(run, request.signal, true);
  return viewRun(run);
}
