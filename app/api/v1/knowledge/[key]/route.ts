import { entryContracts } from "@/lib/api/contracts/catalog.ts";
import { entryRoutes } from "@/lib/api/entry-routes.ts";
import { route } from "@/lib/api/route.ts";
import { getEntry } from "@/lib/catalog/entries.ts";
import { withCounts } from "@/lib/knowledge/documents.ts";

export const { PUT, DELETE } = entryRoutes("knowledge");

export const GET = route(entryContracts.knowledge.get, async ({ params }) =>
  withCounts(await getEntry("knowledge", params.key)),
);
