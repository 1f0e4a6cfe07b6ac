// Installs the committed state in each way that a user can, in folders whose paths have spaces, and uses it.
// Arguments choose among `tarball`, `checkout` and `git`. All three take about a quarter of an hour.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { ADMIN, Client } from "../support/client.ts";
import { RELEASE } from "../upgrade/last-release.ts";
import { useEverything } from "./use-everything.ts";

/** The last release's checkout, pruned and measured as here, on Linux x64. */
const RELEASE_MB = 955;
const MOST_LINES_OF_A_FIRST_START = 20;

const ROOT = path.resolve(import.meta.dirname, "../..");
const NOBODY = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : {};
const NPX_START = ["npx", "--no", "switchboard", "start"];
const scratch = mkdtempSync(path.join(tmpdir(), "switchboard install "));
chmodSync(scratch, 0o755);
const source = path.join(scratch, "source");

// No vendor key, database or npm setting of the caller's reaches what is installed.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|SWITCHBOARD|DATABASE_URL|OTEL)|_API_KEY$/.test(name)),
) as NodeJS.ProcessEnv;
const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

function megabytesIn(folder: string): number {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return Math.round(files.reduce((sum, file) => sum + statSync(path.join(file.parentPath, file.name)).size, 0) / 1e6);
}

async function withServer<T>(
  cwd: string,
  [program = "", ...args]: string[],
  account: typeof NOBODY,
  use: (admin: Client, output: string) => Promise<T>,
): Promise<T> {
  const settings = {
    SWITCHBOARD_ADMIN_EMAIL: ADMIN.email,
    SWITCHBOARD_ADMIN_PASSWORD: ADMIN.password,
    SWITCHBOARD_ADMIN_KEY: ADMIN.key,
    ...("uid" in account && { HOME: cwd }),
  };
  const server = spawn(program, [...args, "--port", "0"], { cwd, ...account, env: { ...env, ...settings } });
  const closed = once(server, "close");
  let output = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (output += text));
  try {
    const url = await new Promise<string>((resolve, reject) => {
      server.stdout.on("data", () => {
        const [, address] = /ready at (\S+)\n/.exec(output) ?? [];
        if (address) resolve(address);
      });
      void closed.then(() => reject(new Error("The server did not start.")));
    });
    const result = await use(new Client(url, ADMIN.key), output);
    assert.doesNotMatch(output, /Cannot find (module|package)|MODULE_NOT_FOUND/);
    return result;
  } catch (error) {
    console.error(output);
    throw error;
  } finally {
    server.kill();
    await closed;
  }
}

async function startFreshClone(): Promise<void> {
  console.log("Starting a fresh clone");
  run(scratch, "git", "clone", "--quiet", ROOT, source);
  const command = ["npm", "start", "--", "--data-dir", path.join(scratch, "first start")];
  await withServer(source, command, {}, async (_, output) => {
    const lines = output.trimEnd().split("\n").length;
    assert.ok(lines <= MOST_LINES_OF_A_FIRST_START, `A first start printed ${lines} lines.`);
    console.log(`ok    a first npm start prints ${lines} lines`);
  });
}

function useAsLibrary(folder: string): void {
  const script = `import { createLLM, ScriptedProvider, z } from "switchboard";
    import { connect } from "switchboard/server";
    const llm = createLLM({ provider: new ScriptedProvider(['{"n": 7}']), model: "test" });
    const { structured } = await llm.text().withSchema(z.object({ n: z.number() })).message("Go").asStructured();
    // @ts-expect-error The types know that there is no such field.
    structured.missing;
    console.log(structured.n.toFixed(1), typeof connect);`;
  writeFileSync(path.join(folder, "use.ts"), script);
  run(folder, path.join(ROOT, "node_modules/.bin/tsc"), "use.ts", "--strict", "--module", "nodenext", "--skipLibCheck");
  assert.equal(run(folder, process.execPath, "use.js").trim(), "7.0 function");
}

async function checkPackage(name: string, specifier: string, { account = {}, reinstall = false } = {}): Promise<void> {
  console.log(`Installing from ${name}`);
  const folder = path.join(scratch, name);
  const modules = path.join(folder, "node_modules");
  mkdirSync(folder);
  chmodSync(folder, 0o777);
  writeFileSync(path.join(folder, "package.json"), '{"type": "module", "private": true}');
  const install = () => run(folder, "npm", "install", "--no-audit", "--loglevel=error", specifier);
  install();
  const size = megabytesIn(modules);
  assert.match(run(folder, "npx", "--no", "--", "switchboard", "--version"), /^\d+\.\d+\.\d+/);
  assert.match(run(folder, "npx", "--no", "--", "switchboard", "--help"), /Usage/);
  useAsLibrary(folder);

  const { id } = await withServer(folder, NPX_START, account, async (admin) => {
    const answer = await admin.run({ input: "What is 6 * 7?" });
    assert.match(answer.text, /42/);
    await useEverything(admin);
    return answer;
  });
  if (reinstall) {
    rmSync(modules, { recursive: true });
    install();
  }
  await withServer(folder, NPX_START, account, (admin) => admin.get(`/runs/${id}`));
  reportSize(name, size);
  const checkManual = [".ci/check-manual.mjs", path.join(modules, "switchboard")];
  // A dead link fails the check, and still lets the other ways of installing be tried.
  if (spawnSync(process.execPath, checkManual, { cwd: ROOT, stdio: "inherit" }).status !== 0) process.exitCode = 1;
}

function reportSize(name: string, size: number): void {
  const sentence = `${name} takes ${size} MB; a pruned checkout of ${RELEASE.version} took ${RELEASE_MB} MB`;
  assert.ok(size <= RELEASE_MB, sentence);
  console.log(`ok    ${sentence}`);
}

const WAYS = {
  /** As root, this one runs as `nobody`. */
  tarball() {
    run(source, "npm", "pack", "--loglevel=error", "--pack-destination", scratch);
    const [file = ""] = readdirSync(scratch).filter((name) => name.endsWith(".tgz"));
    return checkPackage("a tarball", path.join(scratch, file), { account: NOBODY, reinstall: true });
  },
  /** What the Dockerfile does. It comes after the tarball, which is packed from the same clone. */
  async checkout() {
    console.log("Pruning the clone");
    run(source, "npm", "prune", "--omit=dev", "--ignore-scripts", "--no-audit", "--loglevel=error");
    for (const name of [".git", "package-lock.json", ".next/cache"])
      rmSync(path.join(source, name), { recursive: true });
    const size = megabytesIn(source);
    await withServer(scratch, [process.execPath, path.join(source, "bin/switchboard.mjs"), "start"], {}, useEverything);
    reportSize("a pruned checkout", size);
  },
  git: () => checkPackage("a git URL", `git+${pathToFileURL(ROOT)}#${run(ROOT, "git", "rev-parse", "HEAD").trim()}`),
};

try {
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WAYS);
  for (const name of chosen) assert.ok(name in WAYS, `Choose among ${Object.keys(WAYS).join(", ")}, not "${name}".`);
  if (chosen.some((name) => name !== "git")) await startFreshClone();
  for (const [name, check] of Object.entries(WAYS)) if (chosen.includes(name)) await check();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
