import { toolContracts } from "@/lib/api/contracts/tools.ts";
import { route } from "@/lib/api/route.ts";
import { previewOpenApi } from "@/lib/catalog/tools.ts";

export const POST = route(
  toolContracts.previewOpenApi,
  async ({ body }) =>
    new Response(await previewOpenApi(body), {
      headers: { "content-type": "application/json", "cache-control": "no-store" },
    }),
);
