import { sharingContracts } from "@/lib/api/contracts/sharing.ts";
import { route } from "@/lib/api/route.ts";
import { createShare, listShares } from "@/lib/sharing/shares.ts";

export const GET = route(sharingContracts.list, ({ user, params }) => listShares(user, params.id));
export const POST = route(sharingContracts.create, ({ user, params }) => createShare(user, params.id));
