import { parse } from "partial-json";
import { isJsonObject } from "@/lib/core/json.ts";

/** As much of the data as has arrived, or `undefined` when nothing can be made of it yet. */
export function readPartial(json: string): unknown {
  let value: unknown;
  try {
    value = parse(json);
  } catch {
    return undefined;
  }
  // Vendors demand an object at the root, so any other answer is asked for inside one.
  return isJsonObject(value) && Object.keys(value).join() === "value" ? value.value : value;
}
