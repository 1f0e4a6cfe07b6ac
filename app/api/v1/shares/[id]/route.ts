import { sharingContracts } from "@/lib/api/contracts/sharing.ts";
import { route } from "@/lib/api/route.ts";
import { readShare } from "@/lib/sharing/shares.ts";

export const GET = route(sharingContracts.read, ({ params }) => readShare(params.id));
