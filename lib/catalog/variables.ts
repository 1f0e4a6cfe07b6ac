import type { Actor } from "../access/actor.ts";
import type { Variables } from "../agents/variables.ts";
import type { Settings } from "./settings-shapes.ts";

/** Making one takes far longer than using it. */
const clocks = new Map<string, Intl.DateTimeFormat>();

/** Swedish writes a moment as "2030-01-31 23:59". */
function clockIn(timeZone: string): Intl.DateTimeFormat {
  const clock =
    clocks.get(timeZone) ?? new Intl.DateTimeFormat("sv", { timeZone, dateStyle: "short", timeStyle: "short" });
  clocks.set(timeZone, clock);
  return clock;
}

/** What instructions can name in any run. Pure, so that the editor's preview uses it too. */
export function workspaceVariables({ settings }: { settings: Settings }, user: Actor, now = new Date()): Variables {
  const [date = "", time = ""] = clockIn(settings.timeZone ?? "UTC")
    .format(now)
    .split(" ");
  const given = { date, time, user: user.name };
  return {
    ...given,
    ...settings.variables,
    "user.name": user.name,
    "user.email": user.email,
    "user.groups": user.groups.join(", "),
  };
}
