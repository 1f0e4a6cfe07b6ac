import type { Model } from "../providers/provider.ts";
import { isProviderError } from "../providers/provider-error.ts";
import { supports } from "./check-support.ts";
import type { Task } from "./task.ts";

/** With another model at hand, a longer wait than this for the first is not worth it. */
export const PATIENCE_MS = 2000;

/** The models to try in turn. A run stays with the fallback that has taken over, and skips any that cannot do the job. */
export function modelsToTry(task: Task): [Model, ...Model[]] {
  const fallbacks = (task.fallbacks ?? []).filter((model) => model.key !== task.model.key && supports(model, task));
  const lastUsed = task.steps.findLast((step) => step.correction || !step.discarded)?.model;
  const current = fallbacks.findIndex((model) => model.key === lastUsed);
  return current < 0 ? [task.model, ...fallbacks] : (fallbacks.slice(current) as [Model, ...Model[]]);
}

/** An outage or a limit, which another model may not share. A rejected request would only fail again. */
export function isOutage(error: unknown): boolean {
  return (
    isProviderError(error) &&
    (error.retryable || ["rate_limited", "provider_unavailable", "provider_quota"].includes(error.code))
  );
}
