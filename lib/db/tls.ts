// What `sslmode` in DATABASE_URL means here, and what to say when a connection fails over it.

/**
 * The driver checks the certificate in full for these modes, where `psql` would not, and prints a warning that it may
 * stop doing so. Asking for the full check by name keeps it, without the warning.
 */
export function withExplicitSslMode(url: string): string {
  if (/[?&]uselibpqcompat=true(&|$)/.test(url)) return url;
  return url.replace(/([?&]sslmode=)(prefer|require|verify-ca)(?=&|$)/g, "$1verify-full");
}

const ADVICE: [RegExp, string][] = [
  [
    /self.signed certificate|unable to (verify|get (local )?issuer)/,
    "Unlike psql, Switchboard checks the certificate. In DATABASE_URL, use sslmode=verify-full&sslrootcert=FILE with the certificate or its authority's, or sslmode=no-verify to encrypt without the check.",
  ],
  [
    /does not match certificate/,
    "In DATABASE_URL, use the host name that the certificate has, or uselibpqcompat=true&sslmode=verify-ca&sslrootcert=FILE to check all but the name.",
  ],
  [
    /certificate (has expired|is not yet valid)/,
    "Renew the certificate, or use sslmode=no-verify in DATABASE_URL to encrypt without checking it.",
  ],
  [/does not support SSL/, "Turn on ssl in PostgreSQL, or use sslmode=disable in DATABASE_URL."],
  [
    /no encryption|SSL (connection is )?required/i,
    "If the server demands encryption, add sslmode=verify-full to DATABASE_URL, or sslmode=no-verify for a self-signed certificate.",
  ],
];

export function adviceOnTls(failure: string): string | undefined {
  return ADVICE.find(([pattern]) => pattern.test(failure))?.[1];
}
