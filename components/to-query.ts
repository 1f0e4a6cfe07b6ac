export type Params = Record<string, string | undefined>;

/** A query string, without the parameters that are empty. */
export function toQuery(params: Params): string {
  return String(new URLSearchParams(Object.entries(params).flatMap(([name, value]) => (value ? [[name, value]] : []))));
}
