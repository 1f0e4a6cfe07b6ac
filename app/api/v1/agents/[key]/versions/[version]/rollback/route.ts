import { agentContracts } from "@/lib/api/contracts/agents.ts";
import { route } from "@/lib/api/route.ts";
import { rollBack } from "@/lib/catalog/agent-versions.ts";

export const POST = route(agentContracts.rollBack, ({ user, params, body }) =>
  rollBack(user, params.key, params.version, body.baseVersion),
);
