// Replays recorded vendor responses through the adapters: npm run conformance -- DIR
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { buildLibrary } from "../../bin/prepare.mjs";
import { readRecording, serveInPieces } from "./recording.mjs";

/** @type {Record<string, import("../../lib/providers/vendors/presets.ts").ProviderKind>} */
const KINDS = {
  anthropic: "anthropic",
  gemini: "gemini",
  "openai-chat": "openai-compatible",
  "openai-responses": "openai",
};
/** Seed 0 sends a body whole. */
const SEEDS = [0, 1, 2, 3];

/**
 * @param {import("./recording.mjs").Recording} recording
 * @param {Record<string, unknown>} actual
 * @returns {string[]}
 */
function differences({ expected, errorMessage, vendorFinishReason }, actual) {
  const show = (/** @type {unknown} */ value) => String(JSON.stringify(value)).slice(0, 200);
  const found = Object.entries({ ...expected, paused: vendorFinishReason === "pause_turn" })
    .filter(([field, value]) => !isDeepStrictEqual(actual[field], value))
    .map(([field, value]) => `${field} is ${show(actual[field])}, not ${show(value)}`);
  const said = errorMessage ? String(actual.error).includes(errorMessage.slice(0, 500)) : !actual.error;
  return said ? found : [...found, `the error is ${show(actual.error)}, not ${show(errorMessage)}`];
}

const directory = path.resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? "");
const cases = Object.entries(KINDS).flatMap(([wire, kind]) => {
  const folder = path.join(directory, wire);
  return (existsSync(folder) ? readdirSync(folder).sort() : [])
    .filter((name) => existsSync(path.join(folder, name, "case.json")))
    .map((name) => ({ kind, name: `${wire}/${name}` }));
});
if (cases.length === 0) {
  console.error(`No recordings in ${directory}. Run: npm run conformance -- DIR, where DIR holds WIRE/CASE/case.json.`);
  process.exit(2);
}

await buildLibrary();
const { observeCall } = await import("./observe-call.mjs");

let passed = 0;
for (const { kind, name } of cases) {
  const recording = readRecording(path.join(directory, name));
  const problems = [];
  for (const seed of SEEDS) {
    const server = await serveInPieces(recording, seed);
    const actual = await observeCall(kind, server.url, recording.model ?? "recorded").finally(server.close);
    problems.push(
      ...differences(recording, actual).map((text) => `${seed ? `split, seed ${seed}` : "whole"}: ${text}`),
    );
    if (problems.length > 0) break;
  }
  if (problems.length === 0) passed++;
  for (const problem of problems) console.log(`FAIL ${name} (${problem})`);
}
console.log(`${passed} of ${cases.length} recordings match, whole and split ${SEEDS.length - 1} ways.`);
process.exitCode = passed === cases.length ? 0 : 1;
