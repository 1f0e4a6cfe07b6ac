import { userContracts } from "@/lib/api/contracts/users.ts";
import { route } from "@/lib/api/route.ts";
import { changeMembers } from "@/lib/people/group-members.ts";

export const PATCH = route(userContracts.changeMembers, ({ user, params, body }) =>
  changeMembers(user, params.key, body),
);
