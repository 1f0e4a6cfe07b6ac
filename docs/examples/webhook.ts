// Queues a run over HTTP, and hears of its end by a signed webhook. Needs SWITCHBOARD_URL and SWITCHBOARD_KEY.
// It listens on a private address, so run it on the server's machine and with an admin's key.
import { createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

function isGenuine(headers: IncomingHttpHeaders, body: string, secret: string): boolean {
  const { "webhook-id": id, "webhook-timestamp": time } = headers;
  const key = secret.startsWith("whsec_") ? Buffer.from(secret.slice(6), "base64") : secret;
  const digest = createHmac("sha256", key).update(`${id}.${time}.${body}`).digest("base64");
  const expected = Buffer.from(`v1,${digest}`);
  const given = Buffer.from(String(headers["webhook-signature"]));
  const isRecent = Math.abs(Date.now() / 1000 - Number(time)) < 300;
  return isRecent && given.length === expected.length && timingSafeEqual(given, expected);
}

const secret = `whsec_${randomBytes(24).toString("base64")}`;
const receiver = createServer(async (request, response) => {
  const body = await text(request);
  if (!isGenuine(request.headers, body, secret)) return void response.writeHead(401).end();
  const { type, data: run } = JSON.parse(body);
  console.log(`${type}: ${run.text}`);
  response.writeHead(204, { connection: "close" }).end();
  receiver.close();
});
await once(receiver.listen(0, "127.0.0.1"), "listening");
const url = `http://127.0.0.1:${(receiver.address() as AddressInfo).port}`;

const queued = await fetch(`${process.env.SWITCHBOARD_URL}/api/v1/runs`, {
  method: "POST",
  headers: { authorization: `Bearer ${process.env.SWITCHBOARD_KEY}` },
  body: JSON.stringify({ input: "Write the weekly report.", queue: { webhook: { url, secret } } }),
});
if (!queued.ok) throw new Error(await queued.text());
await once(receiver, "close");
