import { userContracts } from "@/lib/api/contracts/users.ts";
import { route } from "@/lib/api/route.ts";
import { deleteAccount } from "@/lib/people/delete-account.ts";
import { overviewFor } from "@/lib/people/overview.ts";

export const GET = route(userContracts.me, ({ user }) => overviewFor(user));
export const DELETE = route(userContracts.deleteMe, ({ user, body }) => deleteAccount(user, body.email));
