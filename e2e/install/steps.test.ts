// The real bin/ in a folder of its own, where a small script stands in for Next.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import lock from "../../package-lock.json";
import { temporaryFolder } from "../support/postgres.ts";
import { launch } from "../support/server-process.ts";

const ANNOUNCEMENT = "Building the web app (a few minutes)\n";
const NEXT = `
  const fs = require("node:fs");
  fs.mkdirSync(".next", { recursive: true });
  console.log("A table of routes");
  console.error("A warning");
  process.on("SIGTERM", () => { fs.writeFileSync("ended", ""); process.exit(0); });
  fs.appendFileSync("builds", "+");
  const finish = () => (fs.existsSync("hold") ? setTimeout(finish, 10) : process.exit(Number(process.env.CODE ?? 0)));
  finish();`;
const BUILD = `
  process.stdout.isTTY = Boolean(process.env.TERMINAL);
  const { buildApp, fail } = await import("./bin/prepare.mjs");
  await buildApp().catch(fail);`;

function checkout() {
  const folder = temporaryFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const at = (name: string) => path.join(folder, name);
  cpSync(path.resolve(import.meta.dirname, "../../bin"), at("bin"), { recursive: true });
  mkdirSync(at("node_modules/next/dist/bin"), { recursive: true });
  writeFileSync(at("node_modules/next/dist/bin/next"), NEXT);
  writeFileSync(at("package-lock.json"), "{}");
  writeFileSync(at("build.mjs"), BUILD);
  const start = (env = {}) => launch([], { TERM: "xterm", ...env }, folder, [process.execPath, "build.mjs"]);
  const finish = async (build = start()) => [await build.exited, build.output()];
  return { at, start, finish };
}

test("a step is one line, its program's output is shown only if it fails, and it is not done twice", async () => {
  const { start, finish } = checkout();
  const [code, output] = await finish(start({ CODE: "1" }));
  expect(code).toBe(1);
  for (const line of ["A table of routes", "A warning", "next build --webpack` failed"]) expect(output).toContain(line);
  expect(await finish()).toEqual([0, ANNOUNCEMENT]);
  expect(await finish()).toEqual([0, ""]);
});

test("on a terminal the line counts seconds, and is drawn over", async () => {
  const { start, finish } = checkout();
  const [, output] = await finish(start({ TERMINAL: "1" }));
  const frames = String(output).split("\r\x1b[K");
  expect(frames[1]).toMatch(/^⠋ Building the web app \(a few minutes\) \d+ s$/);
  expect(frames.at(-1)).toMatch(/^✓ Building the web app \d+ s\n$/);
});

test("Ctrl-C ends the program and leaves the step undone; two starts at once then build once", async () => {
  const { at, start, finish } = checkout();
  writeFileSync(at("hold"), "");
  const stopped = start();
  await expect.poll(() => existsSync(at("builds"))).toBe(true);
  await stopped.stop("SIGINT");
  expect(await finish(stopped)).toEqual([130, `${ANNOUNCEMENT}Stopped. The next start goes on from this step.\n`]);
  await expect.poll(() => existsSync(at("ended"))).toBe(true);

  // As after kill -9.
  writeFileSync(at(".building"), String(stopped.pid));
  const first = start();
  await first.printed(/Building/);
  const second = start();
  await second.printed(/Waiting/);
  rmSync(at("hold"));
  expect(await finish(first)).toEqual([0, ANNOUNCEMENT]);
  expect(await finish(second)).toEqual([0, `Waiting for process ${first.pid}, which is building this folder\n`]);
  expect(readFileSync(at("builds"), "utf8")).toBe("++");
});

test("pruning keeps no development tool as some package's peer", () => {
  const packages: Record<string, object> = lock.packages;
  for (const name of ["prisma", "typescript", "@playwright/test"])
    expect(packages[`node_modules/${name}`], name).toHaveProperty("dev");
});
