import { runContracts } from "@/lib/api/contracts/runs.ts";
import { route } from "@/lib/api/route.ts";
import { cancelRun } from "@/lib/runs/control/stop.ts";

export const POST = route(runContracts.cancel, ({ user, params }) => cancelRun(user, params.id));
