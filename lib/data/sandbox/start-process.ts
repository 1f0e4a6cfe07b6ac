// The outer wall: a process that has no environment, may read only its own code, and can start nothing.
// Node 20 and 24 cannot deny it the network, which stays closed only because neither engine offers a way to it.
// `npm test` tries the wall against a canary file and a loopback server, and `npm run test:wall` does so on Node 24.

import type { ChildProcess } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { compiled, startChild } from "../../processes/pool.ts";
import { ENGINE_MEGABYTES, HEAP_MEGABYTES } from "./limits.ts";

const WASM_PAGES_A_MEGABYTE = 16;

/** Found as Node finds it. Both the place and what it links to must be readable. */
function placeOf(name: string, from: string): string {
  const place = path.join(from, "node_modules", name);
  if (existsSync(place)) return place;
  if (path.dirname(from) === from) throw new Error(`The package ${name} is not installed.`);
  return placeOf(name, path.dirname(from));
}

export function databasePackage(): string {
  return placeOf("@electric-sql/pglite", compiled(""));
}

function readablePaths(): string[] {
  const dist = realpathSync(compiled(""));
  const interpreter = ["quickjs-emscripten-core", "@jitl/quickjs-wasmfile-release-sync"].map((name) =>
    placeOf(name, dist),
  );
  const shared = interpreter.map((place) => placeOf("@jitl/quickjs-ffi-types", realpathSync(place)));
  const places = [dist, path.join(dist, "../package.json"), databasePackage(), ...interpreter, ...shared];
  return [...new Set(places.flatMap((place) => [place, realpathSync(place)]))];
}

/** What a sandbox's Node is started with. */
export function wallFlags(): string[] {
  return [
    process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission",
    ...readablePaths().map((place) => `--allow-fs-read=${place}`),
    "--disallow-code-generation-from-strings",
    `--max-old-space-size=${HEAP_MEGABYTES}`,
    `--wasm-max-mem-pages=${ENGINE_MEGABYTES * WASM_PAGES_A_MEGABYTE}`,
  ];
}

export function startProcess(): ChildProcess {
  return startChild(realpathSync(compiled("data/sandbox/sandbox-process.js")), [], wallFlags());
}
