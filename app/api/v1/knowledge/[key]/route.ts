import { route } from "@/lib/api/route.ts";
import { entryContracts } from "@/lib/api/contracts/catalog.ts";
import { withCounts } from "@/lib/knowledge/documents.ts";
import { entryRoutes } from "@/lib/api/entry-routes.ts";
import { getEntry } from "@/lib/catalog/entries.ts";

export const { PUT, DELETE } = entryRoutes("knowledge");

export const GET = route(entryContracts.knowledge.get, async ({ params }) => withCounts(await getEntry("knowledge", params.key)));
