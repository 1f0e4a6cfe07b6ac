import type { Json } from "../simulator/types.ts";
import type { Client } from "./client.ts";

/** Images of one pixel, and a PDF without pages. */
export const PNG = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);
export const GIF = Buffer.from("R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7", "base64");
export const WEBP = Buffer.from("UklGRhoAAABXRUJQVlA4TA0AAAAvAAAAEAcQERGIiP4HAA==", "base64");
export const PDF = Buffer.from(
  "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Kids[]/Count 0>>endobj\ntrailer<</Root 1 0 R>>\n%%EOF\n",
);

export async function postFiles(client: Client, body: BodyInit): Promise<{ status: number; body: Json }> {
  const init = { method: "POST", headers: { authorization: `Bearer ${client.key}` }, body, duplex: "half" };
  const response = await fetch(`${client.url}/api/v1/files`, init);
  return { status: response.status, body: await response.json() };
}

export function formOf(...parts: [part: string, name: string, content: Buffer | string][]): FormData {
  const form = new FormData();
  // The declared type is always this one, since it must count for nothing.
  for (const [part, name, content] of parts)
    form.append(part, new File([Buffer.from(content)], name, { type: "image/png" }));
  return form;
}

export async function upload(client: Client, name: string, content: Buffer): Promise<Json> {
  const { status, body } = await postFiles(client, formOf(["file", name, content]));
  if (status !== 200) throw new Error(`Uploading ${name}: ${status} ${JSON.stringify(body)}`);
  return body;
}
