import type { Actor } from "../access/actor.ts";
import type { Route } from "../agents/routing/router.ts";
import { loadCatalog } from "../catalog/catalog.ts";
import { ROUTING_PURPOSE } from "../core/purposes.ts";
import { db } from "../db/runtime.ts";
import { startNew } from "../runs/execute/take-up.ts";
import { createRun } from "../runs/start/start.ts";
import { clearOldTrials, TRIAL } from "../runs/start/trials.ts";
import { waitForRun } from "../runs/store/follow.ts";
import { viewRun } from "../runs/store/view.ts";
import { routerFor } from "./agent-router.ts";
import { excerptOf, planRouting, unconfirmed, verdictOf } from "./routing-model.ts";

export interface TriedRoute extends Route {
  /** The routing model's run, if it was asked. */
  runId: string | null;
  costUsd: string | null;
}

/** Where Auto would send a first message. The routing model's run, if one is needed, is kept as a trial is. */
export async function tryRoute(user: Actor, message: string, signal: AbortSignal): Promise<TriedRoute> {
  const catalog = await loadCatalog();
  const route = routerFor(catalog, user)(message);
  const model = catalog.settings.routingModel;
  if (route.sure || !model) return { ...route, runId: null, costUsd: "0" };

  await clearOldTrials(user);
  const plan = planRouting(catalog, user, model);
  const row = await db().$transaction(async (tx) => {
    const { id } = await tx.conversation.create({
      data: { userId: user.id, ...TRIAL, title: "Routing" },
    });
    const asked = { ...plan, spec: { ...plan.spec, input: excerptOf(message) } };
    return createRun(tx, asked, { conversationId: id, userId: user.id, purpose: ROUTING_PURPOSE });
  });
  startNew(row, catalog);
  await waitForRun(row, signal);
  const run = await viewRun(row);
  const verdict = verdictOf(run) ?? { reason: unconfirmed(route.reason) };
  return { ...route, ...verdict, runId: run.id, costUsd: run.costUsd };
}
