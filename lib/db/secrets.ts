import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { SwitchboardError } from "../core/errors.ts";

const FORMAT = "v1";

/** A separate key for each use of SWITCHBOARD_SECRET. */
export function deriveKey(secret: string, purpose: string): Buffer {
  return Buffer.from(hkdfSync("sha256", secret, "switchboard", purpose, 32));
}

/** AES-256-GCM, as `v1.nonce.tag.ciphertext`. */
export function encrypt(text: string, secret: string): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv("aes-256-gcm", deriveKey(secret, "secrets"), nonce);
  const data = Buffer.concat([cipher.update(text), cipher.final()]);
  return [FORMAT, ...[nonce, cipher.getAuthTag(), data].map((bytes) => bytes.toString("base64url"))].join(".");
}

export function decrypt(stored: string, secret: string): string {
  const [, nonce = "", tag = "", data = ""] = stored.split(".");
  try {
    const decipher = createDecipheriv("aes-256-gcm", deriveKey(secret, "secrets"), Buffer.from(nonce, "base64url"));
    decipher.setAuthTag(Buffer.from(tag, "base64url"));
    return Buffer.concat([decipher.update(data, "base64url"), decipher.final()]).toString();
  } catch (cause) {
    const message =
      "A stored secret cannot be read, because SWITCHBOARD_SECRET is not the one it was saved with. " +
      "Restore that value, or enter the secret again.";
    throw new SwitchboardError("secret_unreadable", message, { cause });
  }
}

/** Nothing, where `secret` is not the one that it was encrypted with. */
export function opened(stored: string, secret: string): string | undefined {
  try {
    return decrypt(stored, secret);
  } catch {
    return undefined;
  }
}
