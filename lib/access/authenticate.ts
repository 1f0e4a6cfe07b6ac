import { getToken } from "next-auth/jwt";
import { sha256 } from "../core/digest.ts";
import { db, runtime } from "../db/runtime.ts";
import { deriveKey } from "../db/secrets.ts";
import { type Actor, toActor } from "./actor.ts";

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

async function userOfCookie(cookie: string): Promise<Actor | undefined> {
  const secureCookie = cookie.includes("__Secure-authjs.session-token");
  const token = await getToken({ req: { headers: new Headers({ cookie }) }, secret: signInSecret(), secureCookie });
  if (!token?.sub) return undefined;
  const user = await db().user.findUnique({ where: { id: token.sub } });
  return user?.active && user.signInEpoch === token.epoch ? toActor(user) : undefined;
}

/** Who is asking, by API key or else by sign-in cookie. The user is read each time, so a change applies at once. */
export function authenticate(headers: Headers): Promise<Actor | undefined> {
  const key = bearerKey(headers);
  return key ? userOfKey(key) : userOfCookie(headers.get("cookie") ?? "");
}
