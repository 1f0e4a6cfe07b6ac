import { fileContracts } from "@/lib/api/contracts/files.ts";
import { fileResponse } from "@/lib/api/file-response.ts";
import { route } from "@/lib/api/route.ts";
import { requireFile } from "@/lib/files/files.ts";

export const GET = route(fileContracts.download, async ({ user, params }) =>
  fileResponse(await requireFile(user, params.id)),
);
