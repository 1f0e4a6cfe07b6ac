import { agentContracts } from "@/lib/api/contracts/agents.ts";
import { route } from "@/lib/api/route.ts";
import { getVersion } from "@/lib/catalog/agent-versions.ts";

export const GET = route(agentContracts.getVersion, ({ params }) => getVersion(params.key, params.version));
