// Where people open Switchboard. Cookies, callbacks, links and the check of a request's origin all go by this.

import { forwardedOrigin, isCrossSite } from "../access/origin.ts";
import { runtime } from "../db/runtime.ts";
import { loadCatalog } from "./catalog.ts";
import type { Settings } from "./settings-shapes.ts";

/** The origin that was set, if one was. The environment wins, which is also the way back from an admin's typo. */
export function publicAddress(settings: Settings, environment = runtime().environment): string | undefined {
  const url = environment.SWITCHBOARD_PUBLIC_URL || settings.publicUrl;
  return url ? new URL(url).origin : undefined;
}

/** The public address or, without one, what the request's headers say. */
export async function publicOrigin(headers: Headers): Promise<string> {
  return publicAddress((await loadCatalog()).settings) ?? forwardedOrigin(headers);
}

/** A browser that sends only `Origin` names the public address, which a proxy may not have passed on as the host. */
export async function isFromAnotherSite(headers: Headers): Promise<boolean> {
  if (!isCrossSite(headers)) return false;
  return headers.has("sec-fetch-site") || headers.get("origin") !== (await publicOrigin(headers));
}
