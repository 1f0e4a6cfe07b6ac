import { z } from "zod";

export const DEFAULT_BACKUP_TIME = "03:00";
export const DEFAULT_BACKUPS_KEPT = 7;

export const backupStatusShape = z.object({
  lastGood: z.object({ at: z.string(), host: z.string(), file: z.string(), bytes: z.number() }).nullable(),
  failure: z.object({ at: z.string(), message: z.string() }).nullable().describe("Since the last good one."),
  dueAt: z.string().nullable().describe("When the next one is or was due. Null without a schedule."),
  state: z.enum(["off", "waiting", "due", "overdue", "failed"]),
});

export type BackupStatus = z.output<typeof backupStatusShape>;
