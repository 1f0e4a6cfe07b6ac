import type { Actor } from "../access/actor.ts";
import { audit } from "../access/audit.ts";
import { type Catalog, loadCatalog } from "../catalog/catalog.ts";
import { unmask } from "../catalog/entry-secrets.ts";
import { MAIL_KEY, type MailServer } from "../catalog/mail-shape.ts";
import { publicAddress } from "../catalog/public-address.ts";
import { messageOf, SwitchboardError } from "../core/errors.ts";
import { log } from "../core/log.ts";
import { db, runtime } from "../db/runtime.ts";
import type { JobContext } from "../jobs/jobs.ts";

const TIMEOUT_MS = 20_000;

/** Plain text, so that no name in it can become markup. */
export interface Letter {
  to: string;
  subject: string;
  paragraphs: string[];
}

export function hasMail(catalog: Catalog): boolean {
  return catalog["mail-servers"].has(MAIL_KEY);
}

export function requireMail(catalog: Catalog): void {
  if (!hasMail(catalog))
    throw new SwitchboardError("conflict", "This workspace sends no mail. An admin can set it up under Settings.");
}

/** From the address that an admin saved, and never from a request, whose Host header anyone can write. */
export function linkTo(catalog: Catalog, path: string, server = catalog["mail-servers"].get(MAIL_KEY)?.body): string {
  return `${publicAddress({ publicUrl: catalog.settings.publicUrl ?? server?.publicUrl }) ?? ""}${path}`;
}

/** `server` may have a mask in place of the stored password. */
async function send(catalog: Catalog, server: MailServer, { to, subject, paragraphs }: Letter): Promise<void> {
  const stored = catalog["mail-servers"].get(MAIL_KEY);
  const { host, port, security, username, password, from } = unmask("mail-servers", server, stored, runtime().secret);
  const { default: nodemailer } = await import("nodemailer");
  const transport = nodemailer.createTransport({
    host,
    port,
    secure: security === "tls",
    requireTLS: security === "starttls",
    ignoreTLS: security === "none",
    auth: username ? { user: username, pass: password } : undefined,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  });
  await transport.sendMail({
    from: { name: "Switchboard", address: from },
    to: { name: "", address: to },
    subject,
    text: `${paragraphs.join("\n\n")}\n`,
    // Keeps out-of-office replies from coming back.
    headers: { "Auto-Submitted": "auto-generated" },
  });
}

/** The server has refused this recipient or this message for good. A wrong password, which an admin can mend, has not. */
function isFinal(error: unknown): boolean {
  const { responseCode = 0, command = "" } = error as { responseCode?: number; command?: string };
  return responseCode >= 500 && ["RCPT TO", "DATA"].includes(command);
}

/** Sends from within a job, which is tried again if this throws. A letter that is given up goes into the audit log. */
export async function deliver(letter: Letter, { isLastAttempt }: JobContext): Promise<void> {
  const catalog = await loadCatalog();
  const server = catalog["mail-servers"].get(MAIL_KEY)?.body;
  if (!server) return;
  try {
    await send(catalog, server, letter);
  } catch (err) {
    if (!isLastAttempt && !isFinal(err)) throw err;
    log.error({ err }, "A mail could not be sent");
    const failure = { action: "mail-failed", kind: "mail-servers", subject: letter.to, fields: [messageOf(err)] };
    await audit(db(), { name: "Switchboard" }, failure);
  }
}

const ADVICE: Record<string, string> = {
  EAUTH: "The server refused the user name or password.",
  ETLS: "The server does not offer STARTTLS. Check the port and the encryption.",
  EENVELOPE: "The server refused the sender or the recipient.",
};

/** These have no code of their own, or one that points elsewhere. */
const ADVICE_BY_TEXT: [RegExp, string][] = [
  [
    /wrong version number/,
    "This port does not start with TLS. Choose STARTTLS, or the server's port for TLS, often 465.",
  ],
  [/must issue a STARTTLS/i, "The server asks for encryption. Choose STARTTLS."],
  [/altnames/, "The server's certificate is for another name. Enter the server as its certificate names it."],
  [
    /self.signed certificate|unable to (verify|get local issuer)/,
    "The server's certificate is not trusted. To trust your own authority, start Switchboard with NODE_EXTRA_CA_CERTS set to its file.",
  ],
];

function explain(error: unknown, { host, port }: MailServer): string {
  const { code = "", reason = messageOf(error) } = error as { code?: string; reason?: string };
  const advice = ADVICE_BY_TEXT.find(([pattern]) => pattern.test(messageOf(error)))?.[1] ?? ADVICE[code];
  return `${advice ?? `Nothing was sent through ${host}:${port}.`} (${reason})`;
}

/** Sends the admin one letter now, without the queue, so that they see what came of it. */
export async function tryMail(admin: Actor, server: MailServer): Promise<{ error: string | null }> {
  const catalog = await loadCatalog();
  const address = linkTo(catalog, "", server) || "the public address, once that is set.";
  const paragraphs = ["Mail from Switchboard works.", `Links in its mail will start with ${address}`];
  try {
    await send(catalog, server, { to: admin.email, subject: "A test from Switchboard", paragraphs });
    return { error: null };
  } catch (error) {
    return { error: explain(error, server) };
  }
}
