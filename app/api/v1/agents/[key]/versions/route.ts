import { agentContracts } from "@/lib/api/contracts/agents.ts";
import { route } from "@/lib/api/route.ts";
import { listVersions } from "@/lib/catalog/agent-versions.ts";

export const GET = route(agentContracts.listVersions, ({ params, query }) => listVersions(params.key, query));
