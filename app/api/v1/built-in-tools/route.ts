import { toolContracts } from "@/lib/api/contracts/tools.ts";
import { route } from "@/lib/api/route.ts";
import { listBuiltInTools } from "@/lib/catalog/tools.ts";
import { onePage } from "@/lib/core/page.ts";

export const GET = route(toolContracts.listBuiltIn, async () => onePage(await listBuiltInTools()));
