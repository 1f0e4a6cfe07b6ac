// Replays recorded exchanges with vendors through the adapters: npm run conformance -- DIR…
//
// A case is a folder GROUP/NAME. It holds response.sse, .json or .eventstream, and a case.json with `status`, `headers`
// and the `expected` fields of observe-call.mjs. Its wire format follows from the group's name, or from the path in its
// request.json. Where the vendor accepted a request that we can express, our adapter's request is compared with it too.
import path from "node:path";
import { buildLibrary } from "../../bin/prepare.mjs";
import { readRecordings } from "./recording.mjs";
import { wireOf } from "./wires/index.mjs";

const directories = process.argv.slice(2).map((given) => path.resolve(process.env.INIT_CWD ?? ".", given));
const found = directories.map(readRecordings);
if (found.length === 0 || found.some((some) => some.length === 0)) {
  console.error("No recordings. Run: npm run conformance -- DIR…, where each DIR holds GROUP/CASE/case.json.");
  process.exit(2);
}

await buildLibrary();
const { checkAnswer, checkListing, checkRequest, SEEDS } = await import("./checks.mjs");

/** @type {Map<string, unknown[]>} For each answer, what we would send back of it and of those before it. */
const replays = new Map();
let comparedRequests = 0;

/**
 * @param {import("./recording.mjs").Recording} recording
 * @returns {Promise<string[]>}
 */
async function problemsOf(recording) {
  const { group, name, expected, request } = recording;
  const wire = wireOf(recording);
  if (!wire) return [`no wire format is known for ${request?.path ?? group}`];
  if (expected.ids) return checkListing(wire, recording);

  // Numbered folders are the successive requests of one conversation.
  const before = /-\d+$/.test(name) && name.replace(/\d+$/, (number) => String(Number(number) - 1));
  const earlier = replays.get(`${group}/${before}`) ?? [];
  const { problems, replay } = await checkAnswer(wire, recording);
  replays.set(`${group}/${name}`, [...earlier, replay]);
  const requestProblems = await checkRequest(wire, recording, earlier);
  if (requestProblems) comparedRequests++;
  return [...problems, ...(requestProblems ?? [])];
}

const recordings = found.flat();
let passed = 0;
for (const recording of recordings) {
  const problems = await problemsOf(recording);
  if (problems.length === 0) passed++;
  for (const problem of problems) console.log(`FAIL ${recording.group}/${recording.name} (${problem})`);
}
console.log(
  `${passed} of ${recordings.length} recordings match, answers whole and split ${SEEDS.length - 1} ways. ` +
    `${comparedRequests} accepted requests were compared with ours.`,
);
process.exitCode = passed === recordings.length ? 0 : 1;
