import { userContracts } from "@/lib/api/contracts/users.ts";
import { route } from "@/lib/api/route.ts";
import { onePage } from "@/lib/core/page.ts";
import { createUser, listUsers } from "@/lib/people/users.ts";

export const GET = route(userContracts.list, async () => onePage(await listUsers()));
export const POST = route(userContracts.create, ({ user, body }) => createUser(user, body));
