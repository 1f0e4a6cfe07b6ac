import { catalogContracts } from "@/lib/api/contracts/catalog.ts";
import { route } from "@/lib/api/route.ts";
import { discoverModels } from "@/lib/catalog/discover-models.ts";
import { onePage } from "@/lib/core/page.ts";

export const POST = route(catalogContracts.testProvider, async ({ body }) =>
  onePage(await discoverModels(body.provider, body.key)),
);
