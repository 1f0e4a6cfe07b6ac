/** Shorter values are too likely to be ordinary words. */
const MIN_SECRET_LENGTH = 8;
const MEDIA_TYPE = /^(application|text)\/[\w.+-]+$/;
/** The engine refuses a pattern that is too large, so a longer secret is only found as it is written. */
const MAX_PATTERN_SOURCE = 4096;

/** Matches a secret also where JSON or a URL has escaped its signs, once or twice, as in `\/`, `\u003d` and `%2B`. */
function spellingsOf(secret: string): RegExp | string {
  if (secret.length > MAX_PATTERN_SOURCE) return secret;
  const source = secret.replace(/[ -/:-@[-`{-~]/g, (sign) => {
    const hex = sign.charCodeAt(0).toString(16);
    return String.raw`(?:\\{0,3}\x${hex}|(?:\\{1,2}u00|%(?:25)?)${hex[0]}[${hex[1]}${hex[1]?.toUpperCase()}])`;
  });
  return new RegExp(source, "g");
}

/** Removes secrets from text that came from outside: with or without a scheme such as `Bearer`, and in base64. */
export function redact(text: string, secrets: readonly (string | undefined)[]): string {
  return secrets
    .map((secret) => secret?.replace(/^(bearer|basic|token) +/i, "") ?? "")
    .filter((secret) => secret.length >= MIN_SECRET_LENGTH && !MEDIA_TYPE.test(secret))
    .flatMap((secret) => [secret, Buffer.from(secret).toString("base64").replace(/=+$/, "")])
    .reduce((clean, secret) => clean.replaceAll(spellingsOf(secret), "[secret]"), text);
}
