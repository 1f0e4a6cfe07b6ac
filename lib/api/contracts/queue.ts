import type { QueuedRunView, QueueView } from "../../queue/admin.ts";
import { runStatus } from "../../schemas/run-fields.ts";
import { contract, returns } from "./contract.ts";
import { pageQuery } from "./responses.ts";

export const queueContracts = {
  view: contract({
    method: "GET",
    path: "/api/v1/queue",
    summary: "The queued runs, the live workers and the other jobs",
    access: "admin",
    query: pageQuery.extend({
      status: runStatus.optional(),
    }),
    returns: returns<QueueView>(),
  }),
  retry: contract({
    method: "POST",
    path: "/api/v1/queue/{id}/retry",
    summary: "Try a failed run again, or start a waiting one now",
    access: "admin",
    returns: returns<QueuedRunView>(),
  }),
  cancel: contract({
    method: "POST",
    path: "/api/v1/queue/{id}/cancel",
    summary: "Stop anyone's queued run",
    access: "admin",
    returns: returns<QueuedRunView>(),
  }),
};
