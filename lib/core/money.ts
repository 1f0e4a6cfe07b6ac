/** Money is a whole number of nano-dollars. `null` stands for an unknown amount, which is not zero. */
export type Nano = bigint;

const DIGITS = 9;

/** Reads a non-negative amount of dollars. Digits past the ninth decimal place are dropped. */
export function parseUsd(dollars: string | number): Nano {
  const text = typeof dollars === "number" ? dollars.toFixed(DIGITS) : dollars;
  const match = /^(\d+)(?:\.(\d+))?$/.exec(text);
  if (!match) throw new RangeError(`"${dollars}" is not an amount of dollars.`);
  return BigInt(match[1] + (match[2] ?? "").padEnd(DIGITS, "0").slice(0, DIGITS));
}

/** The exact decimal form used on the wire, without trailing zeros. */
export function formatUsd(amount: Nano): string;
export function formatUsd(amount: Nano | null): string | null;
export function formatUsd(amount: Nano | null): string | null {
  if (amount === null) return null;
  const digits = amount.toString().padStart(DIGITS + 1, "0");
  const fraction = digits.slice(-DIGITS).replace(/0+$/, "");
  return digits.slice(0, -DIGITS) + (fraction && `.${fraction}`);
}

/** One unknown amount makes the total unknown. */
export function sumCosts(amounts: readonly (Nano | null)[]): Nano | null {
  return amounts.reduce((total, amount) => (total === null || amount === null ? null : total + amount), 0n);
}
