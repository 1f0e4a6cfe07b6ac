import { execFileSync } from "node:child_process";
import path from "node:path";

/** Writes a self-signed certificate for `localhost`, and its key, to `folder`. */
export function selfSignedCertificate(folder: string) {
  const [certificate, key] = [path.join(folder, "server.crt"), path.join(folder, "server.key")];
  const kind = ["-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes", "-days", "2"];
  const name = ["-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost"];
  execFileSync("openssl", ["req", ...kind, ...name, "-out", certificate, "-keyout", key], { stdio: "ignore" });
  return { certificate, key };
}
