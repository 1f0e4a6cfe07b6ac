import { traceContracts } from "@/lib/api/contracts/traces.ts";
import { route } from "@/lib/api/route.ts";
import { rateAnswer, removeRating } from "@/lib/traces/ratings.ts";

export const PUT = route(traceContracts.rate, ({ user, params, body }) => rateAnswer(user, params.id, body));
export const DELETE = route(traceContracts.unrate, ({ user, params }) => removeRating(user, params.id));
