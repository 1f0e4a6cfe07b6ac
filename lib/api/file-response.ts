import type { StoredFile } from "../files/files.ts";

/** RFC 6266: the exact name in UTF-8, after an ASCII one for clients that know nothing else. */
export function nameParameters(name: string): string {
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `filename="${name.replace(/[^ -~]|["\\%]/gu, "_")}"; filename*=UTF-8''${encoded}`;
}

/** Sends what a user uploaded so that no browser runs it as a page of ours. Only an image opens in place. */
export function fileResponse({
  name,
  mediaType,
  content,
}: Pick<StoredFile, "name" | "mediaType" | "content">): Response {
  return new Response(content, {
    headers: {
      "content-type": mediaType,
      "content-length": String(content.length),
      "content-disposition": `${mediaType.startsWith("image/") ? "inline" : "attachment"}; ${nameParameters(name)}`,
      "content-security-policy": "sandbox; default-src 'none'; style-src 'unsafe-inline'",
      "x-content-type-options": "nosniff",
      "cross-origin-resource-policy": "same-origin",
      // The next person to sign in on this browser must not be served it from the cache.
      "cache-control": "private, max-age=3600",
      vary: "cookie, authorization",
    },
  });
}
