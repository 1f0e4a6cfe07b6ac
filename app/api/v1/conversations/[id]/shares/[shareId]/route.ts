import { sharingContracts } from "@/lib/api/contracts/sharing.ts";
import { route } from "@/lib/api/route.ts";
import { revokeShare } from "@/lib/sharing/shares.ts";

export const DELETE = route(sharingContracts.revoke, ({ user, params }) =>
  revokeShare(user, params.id, params.shareId),
);
