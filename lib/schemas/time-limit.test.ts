import { expect, test } from "vitest";
import { withinTime } from "./time-limit.ts";

test("work that was only kept waiting is tried again", () => {
  let tries = 0;
  const work = () => {
    // Idle until the timeout ends it, as a process is on a paused machine.
    if (++tries === 1) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    return "done";
  };
  expect([withinTime(1000, work), tries]).toEqual(["done", 2]);
});
