"use client";

import type { ReactNode } from "react";
import type { BackupStatus } from "@/lib/backups/shapes.ts";
import type { Deployment } from "@/lib/deployment/shapes.ts";
import { DateTime } from "../../ui/date-time.tsx";
import { LinkButton } from "../../ui/link-button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { useDeployment } from "./use-deployment.ts";

/** Only the browser knows what is in its address bar, so the comparison is made here. */
function addressProblem({ publicUrl, forwardedOrigin, mailLacksAddress }: Deployment): string | undefined {
  const { origin, protocol } = location;
  if (publicUrl && publicUrl !== origin)
    return `You are at ${origin}, but the public address is ${publicUrl}. Links and single sign-on lead there, and signing in here may fail.`;
  if (!publicUrl && URL.parse(forwardedOrigin)?.origin !== origin) {
    const cookie = protocol === "https:" && forwardedOrigin.startsWith("http:") ? "cookies are not Secure and " : "";
    return `Your proxy does not pass on the address, so ${cookie}single sign-on returns to ${forwardedOrigin}. Set the public address.`;
  }
  return mailLacksAddress ? "Links in mail do not work until you set the public address." : undefined;
}

export function AddressNotice({ deployment, action }: { deployment: Deployment; action?: ReactNode }): ReactNode {
  const problem = addressProblem(deployment);
  if (!problem) return null;
  return (
    <Notice tone="warning" action={action}>
      {problem}
    </Notice>
  );
}

export function BackupNotice({ backups, action }: { backups: BackupStatus; action?: ReactNode }): ReactNode {
  const { state, failure, lastGood } = backups;
  if (state !== "failed" && state !== "overdue") return null;
  return (
    <Notice tone="danger" action={action}>
      <p className="font-medium">
        {failure ? "The scheduled backup failed. " : "The scheduled backup is overdue. "}
        {lastGood ? (
          <>
            The last good one is from <DateTime at={lastGood.at} />.
          </>
        ) : (
          "There is no good one yet."
        )}
      </p>
      <p>{failure?.message ?? "Check that a server or worker takes the default queue."}</p>
    </Notice>
  );
}

export function DeploymentNotices(): ReactNode {
  const { data } = useDeployment();
  if (!data) return null;
  const linkTo = (group: string, label: string): ReactNode => (
    <LinkButton size="sm" href={`/admin/settings#${group}`}>
      {label}
    </LinkButton>
  );
  return (
    <div className="grid gap-2 empty:hidden">
      <BackupNotice backups={data.backups} action={linkTo("backups", "Open backups")} />
      <AddressNotice deployment={data} action={linkTo("address", "Set the address")} />
    </div>
  );
}
