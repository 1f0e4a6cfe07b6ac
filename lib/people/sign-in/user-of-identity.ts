import { audit } from "../../access/audit.ts";
import type { Bodies } from "../../catalog/shapes.ts";
import type { Transaction } from "../../db/client.ts";
import type { User } from "../../db/generated/client.ts";
import { nameShape } from "../../schemas/field-shapes.ts";
import { emailShape } from "../shapes.ts";
import { changeUsers, insertUser } from "../users.ts";

export interface Identity {
  provider: Bodies["sso"];
  subject: string;
  email: unknown;
  emailVerified: boolean;
  name: unknown;
}

export type SsoRefusal =
  "no-email" | "unverified-email" | "not-invited" | "wrong-domain" | "other-identity" | "deactivated";

async function newMember(
  tx: Transaction,
  { provider, name }: Identity,
  email: string,
  ssoSubject: string,
): Promise<User | SsoRefusal> {
  const [mailbox = "", domain = ""] = email.split("@");
  if (!provider.allowNewMembers) return "not-invited";
  if (provider.domains?.length && !provider.domains.includes(domain)) return "wrong-domain";
  return insertUser(
    tx,
    undefined,
    { email, name: nameShape.safeParse(name).data ?? mailbox, role: "member" },
    ssoSubject,
  );
}

/** Only a first sign-in goes by email: an address can later be given to someone else, and a subject cannot. */
async function linkByEmail(tx: Transaction, identity: Identity, ssoSubject: string): Promise<User | SsoRefusal> {
  const email = emailShape.safeParse(identity.email).data;
  if (!email) return "no-email";
  if (!identity.emailVerified && !identity.provider.trustEmails) return "unverified-email";
  const user = (await tx.user.findUnique({ where: { email } })) ?? (await newMember(tx, identity, email, ssoSubject));
  if (typeof user === "string") return user;
  if (!user.active) return "deactivated";
  if (user.ssoSubject) return "other-identity";
  await tx.oneTimeLink.deleteMany({ where: { userId: user.id, purpose: "invitation" } });
  await audit(tx, user, { action: "link-sso", kind: "users", subject: email });
  return tx.user.update({ where: { id: user.id }, data: { ssoSubject } });
}

/** The user to sign in, or why there is none. */
export function userOfIdentity(identity: Identity): Promise<User | SsoRefusal> {
  const ssoSubject = JSON.stringify([new URL(identity.provider.issuer).href, identity.subject]);
  return changeUsers(async (tx) => {
    const user = (await tx.user.findUnique({ where: { ssoSubject } })) ?? (await linkByEmail(tx, identity, ssoSubject));
    if (typeof user === "string") return user;
    if (!user.active) return "deactivated";
    return tx.user.update({ where: { id: user.id }, data: { lastSignInAt: new Date() } });
  });
}
