"use client";

import { type ReactNode, useState } from "react";
import { type BackupStatus, DEFAULT_BACKUP_TIME, DEFAULT_BACKUPS_KEPT } from "@/lib/backups/shapes.ts";
import type { Settings } from "@/lib/catalog/settings-shapes.ts";
import type { Deployment } from "@/lib/deployment/shapes.ts";
import { formatSize } from "../../chat/attachments/format-size.ts";
import { DateTime } from "../../ui/date-time.tsx";
import { Field, Select, TextField } from "../../ui/form.tsx";
import { BackupNotice } from "./deployment-notices.tsx";
import { SettingsGroup } from "./settings-group.tsx";

function changesOf({ backupEvery, backupTime, backupsKept }: Record<string, string>): Settings {
  if (!backupEvery) return { backupEvery: null };
  return {
    backupEvery: backupEvery as Settings["backupEvery"],
    backupTime: backupTime || null,
    // What is no number is sent as one that the server refuses. NaN would arrive as "unset".
    backupsKept: backupsKept?.trim() ? Number(backupsKept) || 0 : null,
  };
}

function Progress({ lastGood, dueAt, state }: BackupStatus): ReactNode {
  return (
    <>
      <dt className="text-muted">Last good backup</dt>
      <dd>
        {lastGood ? (
          <>
            <DateTime at={lastGood.at} /> · {formatSize(lastGood.bytes)}
          </>
        ) : (
          "None yet"
        )}
      </dd>
      {dueAt && (
        <>
          <dt className="text-muted">Next</dt>
          <dd>
            {Date.parse(dueAt) > Date.now() && state !== "due" ? (
              <DateTime at={dueAt} />
            ) : state === "failed" ? (
              "Tried again hourly"
            ) : (
              "Due now"
            )}
          </dd>
        </>
      )}
    </>
  );
}

export function BackupSettings({ settings, deployment }: { settings: Settings; deployment: Deployment }): ReactNode {
  const [every, setEvery] = useState<string>(settings.backupEvery ?? "");
  return (
    <SettingsGroup
      title="Backups"
      description="Each is one file on the server, with everything but the secret. Copy them to another machine too."
      fields={["backupEvery", "backupTime", "backupsKept"]}
      changes={changesOf}
    >
      <BackupNotice backups={deployment.backups} />
      <div className="grid items-start gap-4 sm:grid-cols-3">
        <Field name="backupEvery" label="Schedule">
          {(control) => (
            <Select {...control} value={every} onChange={({ target }) => setEvery(target.value)}>
              <option value="">Off</option>
              <option value="hour">Every hour</option>
              <option value="day">Every day</option>
              <option value="week">Every Sunday</option>
            </Select>
          )}
        </Field>
        {every && (
          <>
            <TextField
              name="backupTime"
              label="Time"
              type="time"
              hint={every === "hour" ? "Only its minutes count." : `In ${settings.timeZone ?? "UTC"}.`}
              defaultValue={settings.backupTime ?? DEFAULT_BACKUP_TIME}
            />
            <TextField
              name="backupsKept"
              label="Backups to keep"
              hint="Older ones go after a good new one."
              inputMode="numeric"
              autoComplete="off"
              defaultValue={settings.backupsKept ?? DEFAULT_BACKUPS_KEPT}
            />
          </>
        )}
      </div>
      <dl className="grid gap-x-4 text-[13px] max-sm:[&_dd+dt]:mt-2 sm:grid-cols-[auto_1fr] sm:gap-y-1.5">
        <Progress {...deployment.backups} />
        <dt className="text-muted">Folder</dt>
        <dd className="wrap-anywhere">
          {deployment.backupFolder}
          <span className="block text-muted text-xs">SWITCHBOARD_BACKUP_FOLDER on the server changes it.</span>
        </dd>
      </dl>
    </SettingsGroup>
  );
}
