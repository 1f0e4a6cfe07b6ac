/**
 * A backup is gzipped JSON lines: a header; then for each table a line that names it and its rows, each an array of
 * values in PostgreSQL's text form; then the waiting jobs; and a last line, which shows that the file is whole.
 */
export type Line = Header | { table: string; columns: string[] } | (string | null)[] | { job: Job } | { rows: number };

export const FORMAT = 1;

export interface Header {
  switchboardBackup: number;
  createdAt: string;
  /** A restore rebuilds the tables as these left them, loads the rows, and only then applies later migrations. */
  migrations: string[];
  /** A known text, encrypted, to tell whether a secret is the one that goes with this backup. */
  secretCheck: string;
}

export interface Job {
  task: string;
  payload: unknown;
  runAt: string;
  maxAttempts: number;
  flags: string[];
  /** Jobs of the same series run one at a time. */
  series?: string | null;
}

export const SECRET_CHECK = "switchboard";
