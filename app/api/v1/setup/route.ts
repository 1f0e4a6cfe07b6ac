import { userContracts } from "@/lib/api/contracts/users.ts";
import { route } from "@/lib/api/route.ts";
import { createFirstAdmin } from "@/lib/people/first-admin.ts";

export const POST = route(userContracts.setup, ({ body: { token, ...admin } }) => createFirstAdmin(token, admin));
