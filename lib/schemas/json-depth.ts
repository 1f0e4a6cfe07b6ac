/** Deeper data would overflow the stack of whatever walks it. */
export const MAX_DEPTH = 100;

/** Also true of data that contains itself, as a YAML alias can. */
export function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth >= MAX_DEPTH || Object.values(value).some((item) => isTooDeep(item, depth + 1));
}
