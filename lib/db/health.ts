import { SwitchboardError } from "../core/errors.ts";
import { db } from "./runtime.ts";

export async function checkHealth(): Promise<{ status: "ok" }> {
  try {
    await db().$queryRaw`SELECT 1`;
    return { status: "ok" };
  } catch (cause) {
    throw new SwitchboardError("not_ready", "The database does not answer. Try again in a moment.", { cause });
  }
}
