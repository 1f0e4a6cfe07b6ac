import type { ReactNode } from "react";
import { PERIODS } from "../budgets/words.ts";
import { useEntries } from "./entries.ts";

const SETTINGS: Record<string, string> = {
  "the setting defaultModel": "the setting Default model",
  "the setting titleModel": "the setting Title model",
  "the setting routingModel": "the setting Routing model",
};

const LIST = new Intl.ListFormat("en-GB");

/**
 * The API names what uses an entry by key, as in `the agent "billing"`.
 * This gives the names that the pages show, and nothing while they load.
 */
export function useNamedUsers(users: string[]): string[] {
  const [agents, bases, budgets] = [useEntries("agents"), useEntries("knowledge"), useEntries("budgets")];
  if (agents.isPending || bases.isPending || budgets.isPending) return [];
  const named = new Map(Object.entries(SETTINGS));
  for (const { key, name } of agents.data ?? []) named.set(`the agent "${key}"`, `the agent ${name}`);
  for (const { key, name } of bases.data ?? []) named.set(`the knowledge base "${key}"`, `the knowledge base ${name}`);
  for (const { key, period } of budgets.data ?? []) named.set(`the budget "${key}"`, `a ${PERIODS[period]} budget`);
  return users.map((user) => named.get(user) ?? user);
}

/** Most users are agents, which go by their names alone. `brief` names one of many, and counts the rest. */
export function UsedBy({ users, brief }: { users: string[]; brief?: boolean }): ReactNode {
  const names = useNamedUsers(users).map((user) => user.replace(/^the agent /, ""));
  if (users.length === 0) return "Not chosen for any agent yet";
  if (names.length === 0) return "In use";
  return `Used by ${LIST.format(brief && names.length > 2 ? [...names.slice(0, 1), `${names.length - 1} more`] : names)}`;
}
