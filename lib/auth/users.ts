import { SwitchboardError } from "../core/errors.ts";
import { isUniqueViolation, type Transaction } from "../db/client.ts";
import type { User } from "../db/generated/client.ts";
import { db } from "../db/runtime.ts";
import { type Actor, toActor } from "./actor.ts";
import { hashPassword, verifyPassword } from "./passwords.ts";
import type { NewUser } from "./shapes.ts";

export async function createUser({ password, ...fields }: NewUser, store: Transaction = db()): Promise<Actor> {
  const passwordHash = password ? await hashPassword(password) : null;
  try {
    return toActor(await store.user.create({ data: { ...fields, passwordHash } }));
  } catch (error) {
    if (!isUniqueViolation(error)) throw error;
    const message = `${fields.email} already has an account.`;
    throw new SwitchboardError("conflict", message, { details: [{ path: "email", message }] });
  }
}

export async function listUsers(): Promise<Actor[]> {
  return (await db().user.findMany({ orderBy: { name: "asc" } })).map(toActor);
}

export async function userWithPassword(email: string, password: string): Promise<User | undefined> {
  const user = await db().user.findUnique({ where: { email: email.trim().toLowerCase() } });
  return (await verifyPassword(password, user?.passwordHash)) && user?.active ? user : undefined;
}
