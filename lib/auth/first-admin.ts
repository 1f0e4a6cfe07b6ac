import { randomBytes } from "node:crypto";
import { sha256 } from "../core/digest.ts";
import { SwitchboardError } from "../core/errors.ts";
import type { Transaction } from "../db/client.ts";
import { db } from "../db/runtime.ts";
import type { Actor } from "./actor.ts";
import { storeApiKey } from "./api-keys.ts";
import type { NewUser } from "./shapes.ts";
import { createUser } from "./users.ts";

const PURPOSE = "setup";
const VALID_FOR_MS = 7 * 24 * 3600 * 1000;

export async function hasUsers(store: Transaction = db()): Promise<boolean> {
  return (await store.user.findFirst({ select: { id: true } })) !== null;
}

/** Of two requests or nodes that race to be first, one waits for the other. */
function exclusively<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
  return db().$transaction(async (tx) => {
    await tx.$executeRaw`LOCK TABLE "User" IN SHARE ROW EXCLUSIVE MODE`;
    return work(tx);
  });
}

export async function createSetupToken(): Promise<string> {
  const token = randomBytes(24).toString("base64url");
  await db().oneTimeLink.create({
    data: { hash: sha256(token), purpose: PURPOSE, expiresAt: new Date(Date.now() + VALID_FOR_MS) },
  });
  return token;
}

export async function isSetupTokenValid(token: string, store: Transaction = db()): Promise<boolean> {
  const where = { hash: sha256(token), purpose: PURPOSE, expiresAt: { gt: new Date() } };
  return (await store.oneTimeLink.count({ where })) > 0 && !(await hasUsers(store));
}

export function createFirstAdmin(token: string, admin: Omit<NewUser, "role">): Promise<Actor> {
  return exclusively(async (tx) => {
    if (!(await isSetupTokenValid(token, tx))) {
      throw new SwitchboardError(
        "forbidden",
        "This link has been used or has expired. Sign in, or restart for a new link.",
      );
    }
    await tx.oneTimeLink.deleteMany({ where: { purpose: PURPOSE } });
    return createUser({ ...admin, role: "admin" }, tx);
  });
}

/** Creates the first admin without the browser. It does nothing once anyone exists, so a revoked key stays revoked. */
export function seedFirstAdmin({
  email,
  password,
  key,
}: {
  email: string;
  password?: string;
  key?: string;
}): Promise<void> {
  return exclusively(async (tx) => {
    if (await hasUsers(tx)) return;
    const admin = await createUser({ email, password, name: "Admin", role: "admin" }, tx);
    if (key) await storeApiKey(tx, admin.id, "SWITCHBOARD_ADMIN_KEY", key);
  });
}
