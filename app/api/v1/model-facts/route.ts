import { catalogContracts } from "@/lib/api/contracts/catalog.ts";
import { route } from "@/lib/api/route.ts";
import { listKnownFacts } from "@/lib/catalog/known-facts.ts";
import { onePage } from "@/lib/core/page.ts";

export const GET = route(catalogContracts.listModelFacts, async () => onePage(await listKnownFacts()));
