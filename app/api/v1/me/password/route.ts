import { userContracts } from "@/lib/api/contracts/users.ts";
import { route } from "@/lib/api/route.ts";
import { changeOwnPassword } from "@/lib/people/users.ts";

export const PUT = route(userContracts.changePassword, ({ user, body }) =>
  changeOwnPassword(user, body.current, body.password),
);
