import { agentContracts } from "@/lib/api/contracts/agents.ts";
import { route } from "@/lib/api/route.ts";
import { exportAgents } from "@/lib/catalog/transfer/export-agents.ts";

export const POST = route(agentContracts.export, async ({ user, body }) => {
  const headers = {
    "content-type": `application/${body.format}; charset=utf-8`,
    "content-disposition": `attachment; filename="agents.${body.format}"`,
  };
  return new Response(await exportAgents(user, body), { headers });
});
