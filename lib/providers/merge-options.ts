import { isJsonObject, type JsonObject } from "../core/json.ts";

/** What a request's options may not do. A field is named by its path, as in `config.maxOutputTokens`. */
export interface OptionRules {
  /** Fields that options cannot touch: those that choose the model, the messages and streaming. */
  fixed: readonly string[];
  /** Every field through which the vendor takes a limit on output. */
  limits: readonly string[];
  /** Options may lower this limit, but neither raise nor remove it. */
  maxTokens?: number;
}

function isAllowed(path: string, value: unknown, { fixed, limits, maxTokens }: OptionRules): boolean {
  if (fixed.includes(path)) return false;
  if (limits.includes(path)) {
    return typeof value === "number" && value >= 1 && value <= (maxTokens ?? Number.POSITIVE_INFINITY);
  }
  // Replacing a whole object would replace the guarded fields inside it.
  return isJsonObject(value) || ![...fixed, ...limits].some((guarded) => guarded.startsWith(`${path}.`));
}

/** Objects of different `type` are different variants, whose fields do not mix. */
function baseFor(own: unknown, given: JsonObject): JsonObject {
  return isJsonObject(own) && (given.type === undefined || given.type === own.type) ? own : {};
}

function merge(body: JsonObject, options: JsonObject, rules: OptionRules, prefix: string): JsonObject {
  const merged = new Map(Object.entries(body));
  for (const [key, given] of Object.entries(options)) {
    if (given === undefined || !isAllowed(prefix + key, given, rules)) continue;
    const own = merged.get(key);
    const holdsGuarded = !isAllowed(prefix + key, null, rules);
    if (given === null) merged.delete(key);
    else if (isJsonObject(given)) {
      const base = holdsGuarded && isJsonObject(own) ? own : baseFor(own, given);
      merged.set(key, merge(base, given, rules, `${prefix}${key}.`));
    } else merged.set(key, Array.isArray(own) && Array.isArray(given) ? [...own, ...given] : given);
  }
  return Object.fromEntries(merged);
}

/** A request body with pass-through options: objects merge, lists extend, `null` removes, and the rest replaces. */
export function mergeOptions<Body extends object>(
  body: Body,
  options: JsonObject | undefined,
  rules: OptionRules,
): Body {
  return merge(body as JsonObject, options ?? {}, rules, "") as Body;
}
