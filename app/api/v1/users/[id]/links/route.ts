import { userContracts } from "@/lib/api/contracts/users.ts";
import { route } from "@/lib/api/route.ts";
import { createPasswordLink } from "@/lib/people/links.ts";

export const POST = route(userContracts.createLink, ({ user, params }) => createPasswordLink(user, params.id));
