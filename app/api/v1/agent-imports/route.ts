import { agentContracts } from "@/lib/api/contracts/agents.ts";
import { route } from "@/lib/api/route.ts";
import { importAgents } from "@/lib/catalog/transfer/import-agents.ts";

export const POST = route(agentContracts.import, ({ user, body }) => importAgents(user, body));
