import { userContracts } from "@/lib/api/contracts/users.ts";
import { route } from "@/lib/api/route.ts";
import { redeemPasswordLink } from "@/lib/people/links.ts";

export const POST = route(userContracts.redeemLink, ({ body }) => redeemPasswordLink(body.token, body.password));
