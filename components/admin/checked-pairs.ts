import { refuseFields } from "../ui/refuse-fields.ts";
import { fromPairs, type Pairs } from "./pairs-field.tsx";

/** The pairs as a record. Refuses, beside the field at `path`, rows that a record would lose. */
export function checkedPairs(path: string, pairs: Pairs): Record<string, string> {
  const names = pairs.filter(([name, value]) => name || value).map(([name]) => name.trim());
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (names.includes("")) refuseFields([{ path, message: "Give each value a name." }]);
  if (repeated) refuseFields([{ path, message: `"${repeated}" is there twice.` }]);
  return fromPairs(pairs);
}
