import { routingContracts } from "@/lib/api/contracts/routing.ts";
import { route } from "@/lib/api/route.ts";
import { tryRoute } from "@/lib/routing/try-route.ts";

export const POST = route(routingContracts.tryRoute, ({ user, body, request }) =>
  tryRoute(user, body.input, request.signal),
);
