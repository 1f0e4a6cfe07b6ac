/** next-auth's id for a provider. The prefix keeps a key from taking the place of `credentials`. */
export function ssoProviderId(key: string): string {
  return `sso-${key}`;
}

/** Where the provider sends people back to. */
export function ssoCallbackPath(key: string): string {
  return `/api/auth/callback/${ssoProviderId(key)}`;
}
