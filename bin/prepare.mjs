// Installs and builds a checkout. Each stage is skipped while its inputs are what they were when it last ran.
// This runs before anything is installed, so it uses Node alone.
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { withBuildLock } from "./build-lock.mjs";
import { bundleDrawing } from "./bundle-drawing.mjs";
import { ROOT, run, runTool, step } from "./steps.mjs";

export { fail, ROOT, run, runTool } from "./steps.mjs";

/** An installed package has no lock file, and comes ready built. */
const IS_CHECKOUT = existsSync(path.join(ROOT, "package-lock.json"));
const MODULES = path.join(ROOT, "node_modules");

/**
 * @typedef {object} Stage
 * @property {string} stamp The file that keeps the inputs' fingerprint. It is in the folder that the stage fills.
 * @property {string[]} inputs
 * @property {() => Promise<void> | void} work
 */

/** @type {Stage} */
const INSTALL = {
  stamp: "node_modules/.switchboard-stamp",
  inputs: ["package-lock.json"],
  async work() {
    // npm runs `prepare` at the end of its own install, which must not be pulled from under it.
    if (process.env.npm_lifecycle_event === "prepare" && existsSync(path.join(MODULES, "typescript"))) return;
    const quiet = ["--no-audit", "--no-fund", "--loglevel=error"];
    // No dependency needs its install script, and Prisma's would download an engine that we do not use.
    await run("npm", ["ci", "--ignore-scripts", "--include=dev", "--include=optional", "--no-dry-run", ...quiet]);
  },
};

/** @type {Stage} */
const DATABASE_CLIENT = {
  stamp: "lib/db/generated/.switchboard-stamp",
  inputs: ["prisma/schema.prisma", "package-lock.json"],
  // Prisma skips the download of its engine when this variable names any existing file.
  work: () =>
    runTool("prisma/build/index.js", ["generate", "--no-hints"], { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath }),
};

/** @type {Stage} */
const DRAWING = {
  stamp: "public/drawing/.switchboard-stamp",
  inputs: ["package-lock.json", "bin/bundle-drawing.mjs"],
  work: () => bundleDrawing(MODULES, path.join(ROOT, "public/drawing")),
};

/** @type {Stage} */
const SERVER = {
  stamp: "dist/.switchboard-stamp",
  inputs: ["lib", "tsconfig.json"],
  work() {
    rmSync(path.join(ROOT, "dist"), { recursive: true, force: true });
    // Of this large package the PDF reader needs only the character maps, so they ship in its place.
    cpSync(path.join(MODULES, "pdfjs-dist/cmaps"), path.join(ROOT, "dist/cmaps"), { recursive: true });
    return runTool("typescript/bin/tsc", ["--project", "lib/tsconfig.build.json"]);
  },
};

/** @type {Stage} */
const WEB_APP = {
  stamp: ".next/.switchboard-stamp",
  inputs: ["app", "components", "lib", "public", "next.config.mjs", "package-lock.json"],
  // A Turbopack build reaches packages through symbolic links, which do not survive being packed.
  work: () => runTool("next/dist/bin/next", ["build", "--webpack"], { NODE_ENV: "production" }),
};

/**
 * @param {string[]} inputs Files and folders.
 * @returns {string}
 */
function fingerprint(inputs) {
  const hash = createHash("sha256");
  /** @param {string} name */
  const add = (name) => {
    const file = path.join(ROOT, name);
    if (!existsSync(file) || /\.test\.tsx?$/.test(name)) return;
    if (statSync(file).isDirectory()) for (const child of readdirSync(file).sort()) add(`${name}/${child}`);
    else hash.update(name).update(readFileSync(file));
  };
  inputs.forEach(add);
  return hash.digest("hex");
}

/**
 * @param {Stage} stage
 * @returns {boolean}
 */
function isStale({ stamp, inputs }) {
  const file = path.join(ROOT, stamp);
  return !existsSync(file) || readFileSync(file, "utf8") !== fingerprint(inputs);
}

/**
 * @param {Stage} stage
 * @returns {Promise<void>}
 */
async function runStage({ stamp, inputs, work }) {
  const before = fingerprint(inputs);
  rmSync(path.join(ROOT, stamp), { force: true });
  await work();
  writeFileSync(path.join(ROOT, stamp), before);
}

/**
 * Runs those of the stages that are stale, as one step.
 * @param {Parameters<typeof step>[0]} words
 * @param {Stage[]} stages
 * @returns {Promise<void>}
 */
async function refresh(words, stages) {
  if (!IS_CHECKOUT || !stages.some(isStale)) return;
  await withBuildLock(async () => {
    // The process that we waited for may have done it all.
    if (!stages.some(isStale)) return;
    await step(words, async () => {
      for (const stage of stages) if (isStale(stage)) await runStage(stage);
    });
  });
}

/** @returns {Promise<void>} */
export async function buildLibrary() {
  await refresh({ title: "Installing dependencies", estimate: "about a minute" }, [INSTALL]);
  await refresh({ title: "Compiling the server" }, [DATABASE_CLIENT, DRAWING, SERVER]);
}

/** @returns {Promise<void>} */
export function buildApp() {
  return refresh({ title: "Building the web app", estimate: "a few minutes" }, [WEB_APP]);
}
