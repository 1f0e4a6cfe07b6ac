import type { Actor } from "../access/actor.ts";
import { type Router, routerOf } from "../agents/routing/router.ts";
import type { Profile } from "../agents/routing/score.ts";
import { usableAgents } from "../catalog/agent-access.ts";
import type { Catalog } from "../catalog/catalog.ts";
import { DEFAULT_KEY } from "../core/keys.ts";
import { processWide } from "../db/runtime.ts";

const MAX_AGENT_SETS = 50;
const routers = processWide("routers", () => new WeakMap<Catalog, Map<string, Router>>());

export function profilesFor(catalog: Catalog, user: Actor): Profile[] {
  return usableAgents(catalog, user).map(({ key, body }) => ({ key, ...body }));
}

/** The router is built from this user's agents alone, so no score gives away an agent that is closed to them. */
export function routerFor(catalog: Catalog, user: Actor): Router {
  const profiles = profilesFor(catalog, user);
  const set = profiles.map(({ key }) => key).join();
  const bySet = routers.get(catalog) ?? new Map<string, Router>();
  const router = bySet.get(set) ?? routerOf(profiles, DEFAULT_KEY);
  // A map keeps the order of insertion, so its first entry is the one used longest ago.
  bySet.delete(set);
  if (bySet.size >= MAX_AGENT_SETS) bySet.delete(bySet.keys().next().value ?? "");
  routers.set(catalog, bySet.set(set, router));
  return router;
}
