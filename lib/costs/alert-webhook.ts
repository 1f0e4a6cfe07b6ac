import { randomUUID } from "node:crypto";
import { type Author, audit } from "../access/audit.ts";
import { changeCatalog } from "../catalog/catalog.ts";
import { invalidField, messageOf, notFound, rootCause } from "../core/errors.ts";
import { json, type Transaction } from "../db/client.ts";
import { db } from "../db/runtime.ts";
import { deliverWebhook, type WebhookTarget, webhookTarget } from "../jobs/webhooks.ts";
import type { AlertWebhook, AlertWebhookChange, WebhookTrial } from "./budget-shapes.ts";

const AUDITED = { kind: "budget-webhook", subject: "budget alerts" };

export async function storedWebhook(store: Transaction): Promise<WebhookTarget | undefined> {
  const workspace = await store.workspace.findFirst({ select: { budgetWebhook: true } });
  return (workspace?.budgetWebhook as WebhookTarget | null) ?? undefined;
}

export async function getWebhook(): Promise<AlertWebhook> {
  const { url = null, allowPrivateNetwork = false } = (await storedWebhook(db())) ?? {};
  return { url, allowPrivateNetwork };
}

export function setWebhook(author: Author, change: AlertWebhookChange): Promise<AlertWebhook> {
  const { url, secret, allowPrivateNetwork = false } = change;
  return changeCatalog(async (_, tx) => {
    const before = await storedWebhook(tx);
    const target = secret
      ? webhookTarget(url, secret, allowPrivateNetwork)
      : before && { ...before, url, allowPrivateNetwork };
    if (!target) throw invalidField("secret", "Enter a secret to sign with.");
    await tx.workspace.updateMany({ data: { budgetWebhook: json(target) } });
    const changed = {
      url: url !== before?.url,
      secret: Boolean(secret),
      allowPrivateNetwork: allowPrivateNetwork !== before?.allowPrivateNetwork,
    };
    const fields = Object.entries(changed).flatMap(([field, differs]) => (differs ? field : []));
    await audit(tx, author, { ...AUDITED, action: before ? "update" : "create", fields });
    return { url, allowPrivateNetwork };
  });
}

export function removeWebhook(author: Author): Promise<void> {
  return db().$transaction(async (tx) => {
    const removed =
      await tx.$executeRaw`UPDATE "Workspace" SET "budgetWebhook" = NULL WHERE "budgetWebhook" IS NOT NULL`;
    if (removed > 0) await audit(tx, author, { ...AUDITED, action: "delete" });
  });
}

/** Sends one event now, without the queue and its retries, so that the admin sees what came of it. */
export async function tryWebhook(signal: AbortSignal): Promise<WebhookTrial> {
  const target = await storedWebhook(db());
  if (!target) throw notFound("A webhook for budget alerts");
  const body = JSON.stringify({ type: "budget.test", timestamp: new Date(), data: {} });
  return deliverWebhook({ ...target, id: randomUUID(), body }, { signal, isLastAttempt: true }).then(
    () => ({ error: null }),
    (error: unknown) => ({ error: messageOf(rootCause(error)) }),
  );
}
