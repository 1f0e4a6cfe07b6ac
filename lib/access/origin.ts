function first(headers: Headers, name: string): string | undefined {
  return headers.get(name)?.split(",")[0]?.trim();
}

/** The origin in the browser's address bar, as far as the headers tell. `publicOrigin` prefers the one that was set. */
export function forwardedOrigin(headers: Headers): string {
  const protocol = first(headers, "x-forwarded-proto") === "https" ? "https" : "http";
  return `${protocol}://${first(headers, "x-forwarded-host") ?? headers.get("host")}`;
}

/** Whether a browser made this request for another site's page. */
export function isCrossSite(headers: Headers): boolean {
  const site = headers.get("sec-fetch-site");
  if (site) return site !== "same-origin" && site !== "none";
  const origin = headers.get("origin");
  return origin !== null && URL.parse(origin)?.host !== URL.parse(forwardedOrigin(headers))?.host;
}

/** A path on this site to go to after signing in. Anything that would leave the site becomes `/`. */
export function localPath(wanted: unknown): string {
  const site = "http://site.invalid";
  const url = typeof wanted === "string" ? URL.parse(wanted, site) : null;
  return url?.origin === site && !url.pathname.startsWith("//") ? url.pathname + url.search : "/";
}
