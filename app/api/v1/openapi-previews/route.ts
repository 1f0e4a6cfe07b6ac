import { toolContracts } from "@/lib/api/contracts/tools.ts";
import { route } from "@/lib/api/route.ts";
import { previewOpenApi } from "@/lib/catalog/tools.ts";

export const POST = route(toolContracts.previewOpenApi, ({ body }) => previewOpenApi(body));
