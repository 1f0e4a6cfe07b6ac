import { randomBytes } from "node:crypto";
import { sha256 } from "../core/digest.ts";
import { notFound } from "../core/errors.ts";
import type { Transaction } from "../db/client.ts";
import type { ApiKey } from "../db/generated/client.ts";
import { db } from "../db/runtime.ts";
import type { Actor } from "./actor.ts";

export interface ApiKeyView {
  id: string;
  name: string;
  hint: string;
  createdAt: string;
}

function view({ id, name, hint, createdAt }: ApiKey): ApiKeyView {
  return { id, name, hint, createdAt: createdAt.toISOString() };
}

/** Members manage their own keys, and admins anyone's. */
async function requireOwner(actor: Actor, userId: string): Promise<void> {
  const allowed =
    actor.id === userId || (actor.role === "admin" && (await db().user.count({ where: { id: userId } })) > 0);
  if (!allowed) throw notFound("That user");
}

/** Only a hash is kept. A plain digest is enough, since keys are long and not chosen to be remembered. */
export function storeApiKey(store: Transaction, userId: string, name: string, key: string): Promise<ApiKey> {
  return store.apiKey.create({ data: { userId, name, hash: sha256(key), hint: key.slice(-4) } });
}

export async function createApiKey(actor: Actor, userId: string, name: string): Promise<ApiKeyView & { key: string }> {
  await requireOwner(actor, userId);
  const key = `sb_${randomBytes(32).toString("base64url")}`;
  return { ...view(await storeApiKey(db(), userId, name, key)), key };
}

export async function listApiKeys(actor: Actor, userId: string): Promise<ApiKeyView[]> {
  await requireOwner(actor, userId);
  return (await db().apiKey.findMany({ where: { userId }, orderBy: { createdAt: "desc" } })).map(view);
}

export async function revokeApiKey(actor: Actor, userId: string, id: string): Promise<void> {
  await requireOwner(actor, userId);
  const { count } = await db().apiKey.deleteMany({ where: { id, userId } });
  if (count === 0) throw notFound("That key");
}
