import { once } from "node:events";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { abortsAfter } from "./abort.ts";

test("a time limit that only a combined signal refers to outlives a garbage collection", async () => {
  setFlagsFromString("--expose-gc");
  const signal = AbortSignal.any([new AbortController().signal, abortsAfter(500)]);
  const aborted = once(signal, "abort");
  await setImmediate();
  runInNewContext("gc")();
  await aborted;
  expect(signal.reason.name).toBe("TimeoutError");
});
