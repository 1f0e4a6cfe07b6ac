import type { Actor } from "../access/actor.ts";
import type { Variables } from "../agents/variables.ts";
import type { Settings } from "./settings-shapes.ts";

/** What instructions can name in any run. Pure, so that the editor's preview uses it too. */
export function workspaceVariables({ settings }: { settings: Settings }, user: Actor, now = new Date()): Variables {
  // Swedish writes a moment as "2030-01-31 23:59:00".
  const [date = "", time = ""] = now.toLocaleString("sv", { timeZone: settings.timeZone ?? "UTC" }).split(" ");
  const given = { date, time: time.slice(0, 5), user: user.name };
  return {
    ...given,
    ...settings.variables,
    "user.name": user.name,
    "user.email": user.email,
    "user.groups": user.groups.join(", "),
  };
}
