const CONSTANTS = new Map([
  ["pi", Math.PI],
  ["e", Math.E],
]);

const FUNCTIONS = new Map<string, (...values: number[]) => number>([
  ...(["sqrt", "abs", "floor", "ceil", "min", "max", "pow", "exp", "log2", "log10"] as const).map(
    (name) => [name, Math[name]] as const,
  ),
  ...(["sin", "cos", "tan", "asin", "acos", "atan"] as const).map((name) => [name, Math[name]] as const),
  ["ln", Math.log],
  ["round", (value, places = 0) => Math.round(value * 10 ** places) / 10 ** places],
]);

export const FUNCTION_NAMES: readonly string[] = [...FUNCTIONS.keys()];

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z]\w*|\*\*|\S/g;

/** Evaluates an arithmetic expression by recursive descent. Nothing in it is ever run as code. */
export function evaluate(expression: string): number {
  const tokens: string[] = expression.toLowerCase().replaceAll("×", "*").replaceAll("÷", "/").match(TOKEN) ?? [];
  let position = 0;

  const take = (...choices: string[]): string | undefined =>
    choices.includes(tokens[position] ?? "") ? tokens[position++] : undefined;
  const unexpected = (): never => {
    const token = tokens[position];
    throw new Error(token === undefined ? "The expression ends too soon." : `Unexpected "${token}" in the expression.`);
  };

  function sum(): number {
    let value = product();
    for (let operator = take("+", "-"); operator; operator = take("+", "-")) {
      value += operator === "+" ? product() : -product();
    }
    return value;
  }

  function product(): number {
    let value = signed();
    for (let operator = take("*", "/", "%"); operator; operator = take("*", "/", "%")) {
      const operand = signed();
      if (operator !== "*" && operand === 0) throw new Error("Division by zero.");
      value = operator === "*" ? value * operand : operator === "/" ? value / operand : value % operand;
    }
    return value;
  }

  function signed(): number {
    const sign = take("+", "-");
    if (sign) return sign === "-" ? -signed() : signed();
    const base = atom();
    return take("^", "**") ? base ** signed() : base;
  }

  function atom(): number {
    if (take("(")) return closing(sum());
    const token = tokens[position] ?? "";
    const value = /^\.?\d/.test(token) ? Number(token) : (CONSTANTS.get(token) ?? FUNCTIONS.get(token) ?? unexpected());
    position++;
    if (typeof value === "number") return value;
    if (!take("(")) unexpected();
    const values = [sum()];
    while (take(",")) values.push(sum());
    return closing(value(...values));
  }

  function closing(value: number): number {
    return take(")") ? value : unexpected();
  }

  const result = sum();
  if (position < tokens.length) unexpected();
  if (!Number.isFinite(result)) throw new Error("The result is not a finite number.");
  // Fifteen digits hide binary noise, as in 0.1 + 0.2, but would spoil a large exact integer.
  return Number.isSafeInteger(result) ? result : Number(result.toPrecision(15));
}
