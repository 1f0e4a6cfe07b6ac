import { queueContracts } from "@/lib/api/contracts/queue.ts";
import { route } from "@/lib/api/route.ts";
import { viewQueue } from "@/lib/queue/admin.ts";

export const GET = route(queueContracts.view, ({ query }) => viewQueue(query));
