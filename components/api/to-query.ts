export type Params = Record<string, string | number | boolean | null | undefined>;

/** A query string, without the parameters that are empty. */
export function toQuery(params: Params): string {
  const given = Object.entries(params).filter(([, value]) => (value ?? "") !== "");
  return String(new URLSearchParams(given.map(([name, value]) => [name, String(value)])));
}
