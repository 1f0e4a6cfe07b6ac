import { runContracts } from "@/lib/api/contracts/runs.ts";
import { route } from "@/lib/api/route.ts";
import { embedFor } from "@/lib/costs/embeddings.ts";

export const POST = route(runContracts.embed, ({ user, body }) => embedFor(user, body.model, [body.input].flat()));
