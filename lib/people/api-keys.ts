import { randomBytes } from "node:crypto";
import type { Actor } from "../access/actor.ts";
import { audit } from "../access/audit.ts";
import { sha256 } from "../core/digest.ts";
import { notFound } from "../core/errors.ts";
import type { Transaction } from "../db/client.ts";
import type { ApiKey } from "../db/generated/client.ts";
import { db } from "../db/runtime.ts";

export interface ApiKeyView {
  id: string;
  name: string;
  hint: string;
  createdAt: string;
}

function view({ id, name, hint, createdAt }: ApiKey): ApiKeyView {
  return { id, name, hint, createdAt: createdAt.toISOString() };
}

/** Members manage their own keys, and admins anyone's. Gives the owner's email. */
async function requireOwner(actor: Actor, userId: string): Promise<string> {
  const owner =
    (actor.id === userId || actor.role === "admin") && (await db().user.findUnique({ where: { id: userId } }));
  if (!owner) throw notFound("That user");
  return owner.email;
}

/** Only a hash is kept. A plain digest is enough, since keys are long and not chosen to be remembered. */
export function storeApiKey(store: Transaction, userId: string, name: string, key: string): Promise<ApiKey> {
  return store.apiKey.create({ data: { userId, name, hash: sha256(key), hint: key.slice(-4) } });
}

export async function createApiKey(actor: Actor, userId: string, name: string): Promise<ApiKeyView & { key: string }> {
  const subject = await requireOwner(actor, userId);
  const key = `sb_${randomBytes(32).toString("base64url")}`;
  return db().$transaction(async (tx) => {
    await audit(tx, actor, { action: "create", kind: "keys", subject });
    return { ...view(await storeApiKey(tx, userId, name, key)), key };
  });
}

export async function listApiKeys(actor: Actor, userId: string): Promise<ApiKeyView[]> {
  await requireOwner(actor, userId);
  return (await db().apiKey.findMany({ where: { userId }, orderBy: { createdAt: "desc" } })).map(view);
}

export async function revokeApiKey(actor: Actor, userId: string, id: string): Promise<void> {
  const subject = await requireOwner(actor, userId);
  await db().$transaction(async (tx) => {
    if ((await tx.apiKey.deleteMany({ where: { id, userId } })).count === 0) throw notFound("That key");
    await audit(tx, actor, { action: "delete", kind: "keys", subject });
  });
}
