import { fileContracts } from "@/lib/api/contracts/files.ts";
import { route } from "@/lib/api/route.ts";
import { storeFile } from "@/lib/files/files.ts";

export const POST = route(fileContracts.upload, ({ user, files }) => storeFile(user, files[0]));
