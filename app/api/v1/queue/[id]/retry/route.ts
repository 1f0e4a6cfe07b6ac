import { queueContracts } from "@/lib/api/contracts/queue.ts";
import { route } from "@/lib/api/route.ts";
import { retryQueuedRun } from "@/lib/queue/admin.ts";

export const POST = route(queueContracts.retry, ({ user, params }) => retryQueuedRun(user, params.id));
