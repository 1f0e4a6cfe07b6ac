import { getToken } from "next-auth/jwt";
import { sha256 } from "../core/digest.ts";
import { isSwitchboardError, SwitchboardError } from "../core/errors.ts";
import { prepared } from "../db/prepared.ts";
import { db, runtime } from "../db/runtime.ts";
import { deriveKey } from "../db/secrets.ts";
import { type Actor, toActor } from "./actor.ts";
import { hasLimitedKey } from "./key-limits.ts";

export function signInSecret(): string {
  return deriveKey(runtime().secret, "sign-in").toString("hex");
}

export function bearerKey(headers: Headers): string | undefined {
  return /^Bearer +(.+)$/i.exec(headers.get("authorization") ?? "")?.[1];
}

type KeyRow = Actor & { agents: string[]; expiresAt: Date | null; lastUsedAt: Date | null };

/** A key's last use is noted this seldom, so that most requests write nothing. */
const NOTE_USE_MS = 60_000;

async function userOfKey(key: string): Promise<Actor | undefined> {
  const hash = sha256(key);
  const [row] = await prepared<KeyRow>(db())`
    SELECT u.id, u.email, u.name, u.role::text, u.groups, coalesce(k.agents, '{}') AS agents, k."expiresAt", k."lastUsedAt"
    FROM "ApiKey" k JOIN "User" u ON u.id = k."userId" WHERE k.hash = ${hash} AND u.active`;
  if (!row) return undefined;
  const now = new Date();
  const { agents, lastUsedAt } = row;
  const expiresAt = row.expiresAt?.toISOString() ?? null;
  if (row.expiresAt && row.expiresAt <= now)
    throw new SwitchboardError("unauthorized", `This API key expired at ${expiresAt}. Create another under Account.`);
  if (now.getTime() - (lastUsedAt?.getTime() ?? 0) > NOTE_USE_MS)
    await db().apiKey.updateMany({ where: { hash }, data: { lastUsedAt: now } });
  return { ...toActor(row), ...((agents.length > 0 || expiresAt) && { key: { agents, expiresAt } }) };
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
  const [user] = await prepared<Actor>(db())`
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

/** The cookie's name depends on whether it is Secure, so after a change of the public address a browser may have both. */
export async function tokensOfCookies(headers: Headers): Promise<SignInToken[]> {
  const req = { headers: new Headers({ cookie: headers.get("cookie") ?? "" }) };
  const secret = signInSecret();
  const tokens = await Promise.all([true, false].map((secureCookie) => getToken({ req, secret, secureCookie })));
  return tokens.filter((token) => token !== null);
}

/** Who is asking, by API key or else by sign-in cookie. The user is read each time, so a change applies at once. */
export async function authenticate(headers: Headers): Promise<Actor | undefined> {
  const key = bearerKey(headers);
  if (key) return userOfKey(key);
  for (const token of await tokensOfCookies(headers)) {
    const user = await userOfToken(token);
    if (user) return user;
  }
  return undefined;
}

/** The same for a page, which a key that has expired or is only for certain agents does not open. */
export async function authenticateVisitor(headers: Headers): Promise<Actor | undefined> {
  const user = await authenticate(headers).catch((error: unknown) => {
    if (isSwitchboardError(error) && error.code === "unauthorized") return undefined;
    throw error;
  });
  return user && !hasLimitedKey(user) ? user : undefined;
}
