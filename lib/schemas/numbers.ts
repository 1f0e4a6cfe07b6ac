// JSON's numbers are decimals of any length, and JavaScript's are binary and short.

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;
/** Every decimal of this many digits survives as a double. */
const SAFE_DIGITS = 15;

function isAltered(literal: string): boolean {
  const value = Number(literal);
  if (!Number.isFinite(value)) return true;
  // A round quantity, such as 5 followed by twenty zeros, loses nothing. A long id does.
  const digits = /^-?(\d+)$/.exec(literal)?.[1];
  return digits !== undefined && !Number.isSafeInteger(value) && /[1-9]/.test(digits.slice(SAFE_DIGITS));
}

/** What to tell a model whose valid JSON holds a number that parsing would turn into another, as it does a long id. */
export function numberProblem(json: string): string | undefined {
  for (const [token] of json.matchAll(STRING_OR_NUMBER)) {
    if (token.startsWith('"') || !isAltered(token)) continue;
    return `the number ${token.slice(0, 50)} is too large to be kept exactly; give it as a string, if the schema allows`;
  }
  return undefined;
}

function decimalOf(value: number): { digits: bigint; exponent: number } {
  const [mantissa = "", exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

/** In decimal arithmetic, since in binary 19.99 is no multiple of 0.01. */
export function isMultipleOf(step: number, value: number): boolean {
  if (!Number.isFinite(value)) return false;
  const [dividend, divisor] = [decimalOf(value), decimalOf(step)];
  const unit = Math.min(dividend.exponent, divisor.exponent);
  const inUnits = ({ digits, exponent }: typeof dividend): bigint => digits * 10n ** BigInt(exponent - unit);
  return inUnits(dividend) % inUnits(divisor) === 0n;
}
