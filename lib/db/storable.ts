/** PostgreSQL text holds neither NUL nor half a surrogate pair. Each becomes U+FFFD. */
export function storableText(text: string): string {
  return text.toWellFormed().replaceAll("\0", "\uFFFD");
}

/** Applies `storableText` to every string and key in a query's arguments. */
export function storable(value: unknown): unknown {
  if (typeof value === "string") return storableText(value);
  if (Array.isArray(value)) return value.map(storable);
  if (typeof value !== "object" || value === null) return value;
  if (Object.getPrototypeOf(value) === Object.prototype) {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [storableText(key), storable(item)]));
  }
  // A raw query is an instance that holds its parameters in `values`.
  if ("strings" in value && "values" in value) value.values = storable(value.values);
  return value;
}
