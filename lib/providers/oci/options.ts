import { createPrivateKey, type KeyObject } from "node:crypto";
import { invalid, invalidField } from "../../core/errors.ts";

export interface OciOptions {
  tenancyId: string;
  userId: string;
  fingerprint: string;
  /** The API signing key, in PEM. */
  privateKey: string;
  passphrase?: string;
  compartmentId: string;
  /** As in `us-chicago-1`. */
  region: string;
  /**
   * Default: COHERE for a model named `cohere.*`, and else GENERIC. Cohere's vision model gets that format's second
   * version. COHERE has only flat tool parameters, so a nested schema is described to the model in text.
   */
  apiFormat?: "COHERE" | "GENERIC";
  /** A dedicated AI cluster's endpoint. Without it, models are served on demand. */
  endpointId?: string;
}

const IDENTIFIER = /^[\w.:-]+$/;

const REQUIRED: [keyof OciOptions, RegExp, string][] = [
  ["tenancyId", IDENTIFIER, "Enter the tenancy's OCID, which starts with ocid1.tenancy."],
  ["userId", IDENTIFIER, "Enter the user's OCID, which starts with ocid1.user."],
  ["fingerprint", IDENTIFIER, "Enter the key's fingerprint, such as 20:3b:97:…"],
  ["privateKey", /\S/, "Paste the private key, in PEM."],
  ["compartmentId", IDENTIFIER, "Enter the compartment's OCID."],
  // It becomes part of a host name.
  ["region", /^[a-z0-9-]+$/, "Enter a region, such as us-chicago-1."],
];

function readKey({ privateKey, passphrase }: OciOptions): KeyObject {
  try {
    // A key that has been through JSON or an environment variable often has its line breaks spelt out.
    return createPrivateKey({ key: privateKey.replaceAll("\\n", "\n"), passphrase: passphrase ?? "" });
  } catch {
    if (!privateKey.includes("ENCRYPTED")) {
      throw invalidField(
        "options.privateKey",
        "This is not a private key in PEM. Paste the whole file, from -----BEGIN.",
      );
    }
    const problem = passphrase
      ? "This passphrase does not open the key."
      : "The key is encrypted. Enter its passphrase.";
    throw invalidField("options.passphrase", problem);
  }
}

/** Throws `invalid`, naming each field that is missing or unusable. */
export function checkOciOptions(given: Partial<OciOptions> = {}): { options: OciOptions; key: KeyObject } {
  const issues = REQUIRED.filter(([name, pattern]) => !pattern.test(given[name] ?? ""));
  if (issues.length > 0) throw invalid(issues.map(([name, , message]) => ({ path: `options.${name}`, message })));
  const options = given as OciOptions;
  const key = readKey(options);
  if (key.asymmetricKeyType !== "rsa") throw invalidField("options.privateKey", "OCI takes only RSA keys.");
  return { options, key };
}
