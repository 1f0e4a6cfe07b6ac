import { isJsonObject, mapStrings } from "../core/json.ts";

/** PostgreSQL text holds neither NUL nor half a surrogate pair. Each becomes U+FFFD. */
export function storableText(text: string): string {
  return text.toWellFormed().replaceAll("\0", "\uFFFD");
}

/** Applies `storableText` to every string and key in a query's arguments. */
export function storable(args: unknown): unknown {
  // A raw query is an instance that holds its parameters in `values`.
  if (isJsonObject(args) && "strings" in args)
    return Object.assign(args, { values: mapStrings(args.values, storableText) });
  return mapStrings(args, storableText);
}
