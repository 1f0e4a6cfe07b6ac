import { runContracts } from "@/lib/api/contracts/runs.ts";
import { route } from "@/lib/api/route.ts";
import { requireOwnRun, viewRun } from "@/lib/runs/store/view.ts";

export const GET = route(runContracts.get, async ({ user, params }) => viewRun(await requireOwnRun(user, params.id)));
