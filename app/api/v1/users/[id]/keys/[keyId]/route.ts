import { userContracts } from "@/lib/api/contracts/users.ts";
import { route } from "@/lib/api/route.ts";
import { revokeApiKey } from "@/lib/people/api-keys.ts";

export const DELETE = route(userContracts.revokeKey, ({ user, params }) => revokeApiKey(user, params.id, params.keyId));
