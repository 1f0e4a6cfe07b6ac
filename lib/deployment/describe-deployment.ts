import { forwardedOrigin } from "../access/origin.ts";
import { backupFolder } from "../backups/folder.ts";
import { backupStatus } from "../backups/status.ts";
import { loadCatalog } from "../catalog/catalog.ts";
import { publicAddress } from "../catalog/public-address.ts";
import { db, runtime } from "../db/runtime.ts";
import { hasMail, linkTo } from "../mail/send.ts";
import type { Deployment } from "./shapes.ts";

export async function describeDeployment(headers: Headers): Promise<Deployment> {
  const catalog = await loadCatalog();
  return {
    publicUrl: publicAddress(catalog.settings) ?? null,
    isPublicUrlFixed: Boolean(runtime().environment.SWITCHBOARD_PUBLIC_URL),
    forwardedOrigin: forwardedOrigin(headers),
    mailLacksAddress: hasMail(catalog) && !URL.canParse(linkTo(catalog, "/")),
    backupFolder: backupFolder(runtime()),
    backups: await backupStatus(db(), catalog.settings),
  };
}
