#!/usr/bin/env node
const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 20)) {
  console.error(`Switchboard needs Node.js 20.20 or newer, and this is ${process.versions.node}.`);
  process.exit(1);
}

const { buildApp, buildLibrary, fail } = await import("./prepare.mjs");
await buildLibrary().catch(fail);

/** @type {typeof import("../lib/cli/main.ts")} */
const { main } = await import(new URL("../dist/cli/main.js", import.meta.url).href);
await main(process.argv.slice(2), buildApp);
