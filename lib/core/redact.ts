/** Shorter values are too likely to be ordinary words. */
const MIN_SECRET_LENGTH = 8;
const MEDIA_TYPE = /^(application|text)\/[\w.+-]+$/;

/** Removes secrets from text that came from outside, with or without a scheme such as `Bearer`. */
export function redact(text: string, secrets: readonly (string | undefined)[]): string {
  return secrets
    .map((secret) => secret?.replace(/^(bearer|basic|token) +/i, "") ?? "")
    .filter((secret) => secret.length >= MIN_SECRET_LENGTH && !MEDIA_TYPE.test(secret))
    .reduce((clean, secret) => clean.replaceAll(secret, "[secret]"), text);
}
