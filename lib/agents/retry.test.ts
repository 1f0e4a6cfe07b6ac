import { expect, test, vi } from "vitest";
import { vendorError } from "../providers/vendor-errors.ts";
import { retryDelay } from "./retry.ts";

const delay = (status: number, headers: Record<string, string> = {}, code?: string) =>
  retryDelay(vendorError({ status, headers: new Headers(headers), body: { error: { message: "No", code } } }), 0);

test("the vendor's wait is honoured in each of its forms", ({ onTestFinished }) => {
  vi.useFakeTimers({ now: new Date("2030-01-01T00:00:00Z") });
  onTestFinished(() => void vi.useRealTimers());
  expect(delay(429, { "retry-after": "7" })).toBe(7000);
  expect(delay(429, { "retry-after-ms": "250", "retry-after": "7" })).toBe(250);
  expect(delay(429, { "retry-after-ms": "0", "retry-after": "1" })).toBe(1000);
  expect(delay(529, { "retry-after": "Tue, 01 Jan 2030 00:00:09 GMT" })).toBe(9000);
});

test("what cannot succeed soon is not retried", () => {
  const final = [
    delay(400),
    delay(401),
    delay(429, {}, "insufficient_quota"),
    delay(500, { "x-should-retry": "false" }),
    delay(429, { "retry-after": "3600" }),
  ];
  expect(final).toEqual(Array(5).fill(undefined));
  for (const status of [408, 409, 429, 500, 529]) expect(delay(status)).toBeGreaterThan(0);
});
