import { budgetContracts } from "@/lib/api/contracts/budgets.ts";
import { route } from "@/lib/api/route.ts";
import { getWebhook, removeWebhook, setWebhook } from "@/lib/costs/alert-webhook.ts";

export const GET = route(budgetContracts.getWebhook, getWebhook);
export const PUT = route(budgetContracts.setWebhook, ({ user, body }) => setWebhook(user, body));
export const DELETE = route(budgetContracts.removeWebhook, ({ user }) => removeWebhook(user));
