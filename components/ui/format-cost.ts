const CENTS = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });
const SMALL = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD", maximumSignificantDigits: 2 });
const WHOLE = new Intl.NumberFormat("en-US");

/** Rounded for reading. Most answers cost less than a cent, and must not look free. */
export function formatCost(costUsd: string | null): string {
  if (costUsd === null) return "price unknown";
  const dollars = Number(costUsd);
  return (dollars < 0.095 ? SMALL : CENTS).format(dollars);
}

export function formatTokens(count: number): string {
  return `${WHOLE.format(count)} ${count === 1 ? "token" : "tokens"}`;
}
