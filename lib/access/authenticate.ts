import { getToken } from "next-auth/jwt";
import { sha256 } from "../core/digest.ts";
import { db, runtime } from "../db/runtime.ts";
import { deriveKey } from "../db/secrets.ts";
import type { Actor } from "./actor.ts";

export function signInSecret(): string {
  return deriveKey(runtime().secret, "sign-in").toString("hex");
}

export function bearerKey(headers: Headers): string | undefined {
  return /^Bearer +(.+)$/i.exec(headers.get("authorization") ?? "")?.[1];
}

async function userOfKey(key: string): Promise<Actor | undefined> {
  const [user] = await db().$queryRaw<Actor[]>`
    SELECT u.id, u.email, u.name, u.role::text, u.groups FROM "ApiKey" k JOIN "User" u ON u.id = k."userId"
    WHERE k.hash = ${sha256(key)} AND u.active`;
  return user;
}

/** What a sign-in cookie holds. One from release 0.1.0 has no `signIn`. */
export interface SignInToken {
  sub?: string;
  epoch?: unknown;
  /** The id of this sign-in, which stays the same when the cookie is renewed. */
  signIn?: unknown;
}

export const SIGN_IN_SECONDS = 30 * 24 * 3600;

/** Nobody, once the sign-in has been ended: by signing out, by a new password, or by deactivation. */
export async function userOfToken({ sub = "", epoch, signIn = "" }: SignInToken): Promise<Actor | undefined> {
  const [user] = await db().$queryRaw<Actor[]>`
    SELECT id, email, name, role::text, groups FROM "User"
    WHERE id = ${sub} AND active AND "signInEpoch" = ${Number(epoch ?? -1)}::int
      AND NOT EXISTS (SELECT FROM "EndedSignIn" WHERE id = ${String(signIn)})`;
  return user;
}

/** Makes every copy of the cookie useless. Without an id to go by, that takes ending all of the user's sign-ins. */
export async function endSignIn({ sub = "", epoch, signIn }: SignInToken): Promise<void> {
  if (!signIn) {
    await db().user.updateMany({
      where: { id: sub, signInEpoch: Number(epoch ?? -1) },
      data: { signInEpoch: { increment: 1 } },
    });
    return;
  }

  const expiresAt = new Date(Date.now() + SIGN_IN_SECONDS * 1000);
  await db().endedSignIn.createMany({ data: { id: String(signIn), expiresAt }, skipDuplicates: true });
}

async function tokenOfCookie(cookie: string): Promise<SignInToken | null> {
  const secureCookie = cookie.includes("__Secure-authjs.session-token");
  return getToken({ req: { headers: new Headers({ cookie }) }, secret: signInSecret(), secureCookie });
}

/** Who is asking, by API key or else by sign-in cookie. The user is read each time, so a change applies at once. */
export async function authenticate(headers: Headers): Promise<Actor | undefined> {
  const key = bearerKey(headers);
  if (key) return userOfKey(key);
  const token = await tokenOfCookie(headers.get("cookie") ?? "");
  return token ? userOfToken(token) : undefined;
}
