import { systemContracts } from "@/lib/api/contracts/system.ts";
import { openApiDocument } from "@/lib/api/openapi.ts";
import { route } from "@/lib/api/route.ts";

export const GET = route(systemContracts.openapi, openApiDocument);
