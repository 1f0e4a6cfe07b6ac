import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { binariesFor } from "./binaries.ts";
import { checkVersionFits } from "./version.ts";

test("an operator's PostgreSQL is used only if it is there, new enough and of the data's version", ({
  onTestFinished,
}) => {
  const data = mkdtempSync(path.join(tmpdir(), "switchboard-test-"));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(data, { recursive: true });
  });
  const check = (written: number) => () => {
    writeFileSync(path.join(data, "PG_VERSION"), `${written}\n`);
    checkVersionFits(binariesFor(undefined), data);
  };
  const own = path.join(data, "bin");
  const install = (script: string) => {
    for (const name of ["initdb", "pg_ctl", "postgres"])
      writeFileSync(path.join(own, name), `#!/bin/sh\n${script}`, { mode: 0o755 });
  };

  vi.stubEnv("SWITCHBOARD_POSTGRES_BIN", "");
  expect(check(18)).not.toThrow();
  expect(check(15)).toThrow("made by PostgreSQL 15, and Switchboard comes with PostgreSQL 18");

  mkdirSync(own);
  vi.stubEnv("SWITCHBOARD_POSTGRES_BIN", own);
  expect(check(18)).toThrow(`names ${own}, which has no initdb, pg_ctl, postgres`);
  install("echo 'postgres (PostgreSQL) 15.18 (Debian 15.18-0+deb12u1)'");
  expect(check(15)).not.toThrow();
  expect(check(18)).toThrow("made by PostgreSQL 18, and SWITCHBOARD_POSTGRES_BIN names PostgreSQL 15");
  install("echo 'postgres (PostgreSQL) 14.2'");
  expect(check(14)).toThrow("15 or newer is needed");
  install("echo 'libicu is missing' >&2; exit 127");
  expect(check(18)).toThrow("does not run: libicu is missing");
});
