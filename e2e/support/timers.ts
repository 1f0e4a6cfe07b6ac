import { onTestFinished, vi } from "vitest";

/** A time limit too long to pass by itself, and a way to make it pass, so that a test need not race the clock. */
export function manualLimit() {
  const ms = 1_234_000;
  const timers = vi.spyOn(globalThis, "setTimeout");
  onTestFinished(() => timers.mockRestore());
  return { ms, pass: () => timers.mock.calls.findLast(([, delay]) => delay === ms)?.[0]() };
}
