import { createHmac, randomUUID } from "node:crypto";
import { abortsAfter } from "../core/abort.ts";
import type { Transaction } from "../db/client.ts";
import { runtime } from "../db/runtime.ts";
import { decrypt, encrypt } from "../db/secrets.ts";
import { guardedFetch } from "../tools/http/guarded-fetch.ts";
import type { JobContext } from "./jobs.ts";
import { addJob, type Jobs } from "./jobs.ts";

const TIMEOUT_MS = 10_000;

/** Where events go. The secret is encrypted, so that this can be stored anywhere. */
export type WebhookTarget = Pick<Jobs["webhook"], "url" | "sealedSecret" | "allowPrivateNetwork">;

export function webhookTarget(url: string, secret: string, allowPrivateNetwork: boolean): WebhookTarget {
  return { url, sealedSecret: encrypt(secret, runtime().secret), allowPrivateNetwork };
}

/** How many of one person's webhooks are delivered at once, so that a slow endpoint of theirs holds up nobody else's. */
const AT_ONCE_FOR_ONE_PERSON = 3;

/** Sends an event once the transaction commits, and again, for some hours, until it is answered with a 2xx. */
export function sendWebhook(
  tx: Transaction,
  target: WebhookTarget,
  type: string,
  data: unknown,
  userId?: string,
): Promise<void> {
  const body = JSON.stringify({ type, timestamp: new Date(), data });
  const series = userId && `webhooks:${userId}:${Math.floor(Math.random() * AT_ONCE_FOR_ONE_PERSON)}`;
  return addJob(tx, "webhook", { ...target, id: randomUUID(), body }, { series });
}

/** The headers and signature follow the Standard Webhooks convention. */
export async function deliverWebhook(
  { id, url, sealedSecret, allowPrivateNetwork, body }: Jobs["webhook"],
  { signal }: JobContext,
): Promise<void> {
  const secret = decrypt(sealedSecret, runtime().secret);
  const key = secret.startsWith("whsec_") ? Buffer.from(secret.slice("whsec_".length), "base64") : secret;
  const timestamp = String(Math.floor(Date.now() / 1000));
  const signature = createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64");
  const response = await guardedFetch(allowPrivateNetwork)(url, {
    method: "POST",
    // Following a redirect would turn this into a GET, whose success delivers nothing.
    redirect: "manual",
    body,
    headers: {
      "content-type": "application/json",
      "webhook-id": id,
      "webhook-timestamp": timestamp,
      "webhook-signature": `v1,${signature}`,
    },
    signal: AbortSignal.any([signal, abortsAfter(TIMEOUT_MS)]),
  });
  await response.body?.cancel();
  if (response.ok) return;
  const advice = response.headers.has("location") ? " A redirect is not followed: give the final address." : "";
  throw new Error(`The webhook at ${new URL(url).host} answered ${response.status}.${advice}`);
}
