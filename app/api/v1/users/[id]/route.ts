import { userContracts } from "@/lib/api/contracts/users.ts";
import { route } from "@/lib/api/route.ts";
import { updateUser } from "@/lib/people/users.ts";

export const PATCH = route(userContracts.update, ({ user, params, body }) => updateUser(user, params.id, body));
