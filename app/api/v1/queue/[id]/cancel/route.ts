import { queueContracts } from "@/lib/api/contracts/queue.ts";
import { route } from "@/lib/api/route.ts";
import { cancelQueuedRun } from "@/lib/queue/admin.ts";

export const POST = route(queueContracts.cancel, ({ user, params }) => cancelQueuedRun(user, params.id));
