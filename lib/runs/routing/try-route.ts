import type { Route } from "../../agents/routing/router.ts";
import type { Actor } from "../../auth/actor.ts";
import { routerFor } from "../../catalog/agent-router.ts";
import { loadCatalog } from "../../catalog/catalog.ts";
import { ROUTING_PURPOSE } from "../../core/purposes.ts";
import { db } from "../../db/runtime.ts";
import { waitForRun } from "../follow.ts";
import { holdRun } from "../hold.ts";
import { createRun } from "../start.ts";
import { clearOldTrials, TRIAL } from "../trials.ts";
import { viewRun } from "../view.ts";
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
  holdRun(row, catalog);
  await waitForRun(row, signal);
  const run = await viewRun(row);
  const verdict = verdictOf(run) ?? { reason: unconfirmed(route.reason) };
  return { ...route, ...verdict, runId: run.id, costUsd: run.costUsd };
}
