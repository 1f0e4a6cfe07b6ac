import { type Route, routerOf } from "../agents/routing/router.ts";
import { SwitchboardError } from "../core/errors.ts";
import type { AgentClass } from "./agent.ts";
import { definitionOf } from "./class-definition.ts";
import { toRunnables } from "./tool.ts";

export type ClassRoute<Class> = Omit<Route, "agent"> & { agent: Class };

/**
 * Chooses among agent classes with no model call. `fallback` takes what none of them matches.
 * Give the router the class that answered last as `current`, and a short follow-up stays with it.
 */
export function createRouter<Class extends AgentClass, Fallback extends AgentClass>(
  agents: readonly Class[],
  fallback: Fallback,
): (message: string, current?: Class | Fallback) => ClassRoute<Class | Fallback> {
  const classes = new Map<string, Class | Fallback>();
  const keyOf = (agent: AgentClass): string => definitionOf(agent).key ?? "";
  const profiles = [...new Set([...agents, fallback])].map((agent) => {
    const { key, displayName, role, description, examples, tools = [] } = definitionOf(agent);
    if (!key || classes.has(key))
      throw new SwitchboardError("bad_setting", "Each agent of a router needs a class name or a key of its own.");
    classes.set(key, agent);
    const names = typeof tools === "function" ? [] : toRunnables(tools).map(({ name }) => name);
    return { key, name: displayName ?? key, role, description, examples, tools: names };
  });
  const router = routerOf(profiles, keyOf(fallback));
  return (message, current) => {
    const route = router(message, current && keyOf(current));
    return { ...route, agent: classes.get(route.agent) ?? fallback };
  };
}
