import { createHash, type KeyObject, sign } from "node:crypto";

export interface Signer {
  /** `tenancy/user/fingerprint` */
  keyId: string;
  key: KeyObject;
}

/** The headers of a signed JSON POST. `fetch` adds `host` and `content-length`, with the values signed here. */
export function signedHeaders(url: URL, body: string, { keyId, key }: Signer): Record<string, string> {
  const date = new Date().toUTCString();
  const content = {
    "content-type": "application/json",
    "x-content-sha256": createHash("sha256").update(body).digest("base64"),
  };
  const signed = Object.entries({
    date,
    "(request-target)": `post ${url.pathname}${url.search}`,
    host: url.host,
    "content-length": Buffer.byteLength(body),
    ...content,
  });
  const names = signed.map(([name]) => name).join(" ");
  const text = signed.map(([name, value]) => `${name}: ${value}`).join("\n");
  const signature = sign("sha256", Buffer.from(text), key).toString("base64");
  const authorization = `Signature version="1",headers="${names}",keyId="${keyId}",algorithm="rsa-sha256",signature="${signature}"`;
  return { date, ...content, authorization };
}
