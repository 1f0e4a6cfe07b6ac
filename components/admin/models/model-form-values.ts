import type { Bodies } from "@/lib/catalog/shapes.ts";
import type { Price } from "@/lib/core/price.ts";
import { typedAmount } from "../../connect/model-choice.ts";
import { refuseFields } from "../../ui/refuse-fields.ts";

type OwnPrice = NonNullable<Bodies["models"]["price"]>;

export type PriceName = keyof OwnPrice;
export type TypedPrices = Partial<Record<PriceName, string>>;

/** Never in exponent form, which the API does not take as text. */
export function amountText(amount: number | string): string {
  return typeof amount === "string"
    ? amount
    : amount.toLocaleString("en", { useGrouping: false, maximumFractionDigits: 9 });
}

/** The catalogue's rate that an empty field stands for. Its cache rates only go with its own input rate. */
export function inheritedRate(name: PriceName, typed: TypedPrices, known: Price | null): number | string | undefined {
  return name.startsWith("cache") && typed.input?.trim() ? undefined : known?.[name];
}

/** An override replaces all the token rates, so those left empty are filled in as the form showed them. */
export function ownPrice(typed: TypedPrices, known: Price | null): OwnPrice | undefined {
  if (Object.values(typed).every((text) => text.trim() === "")) return undefined;
  const own = (name: PriceName): string | undefined => typedAmount(typed[name] ?? "") || undefined;
  const rate = (name: PriceName): number | string | undefined => own(name) ?? inheritedRate(name, typed, known);
  return {
    input: rate("input") ?? "",
    output: rate("output") ?? "",
    cacheRead: rate("cacheRead"),
    cacheWrite: rate("cacheWrite"),
    webSearches: own("webSearches"),
    codeExecutions: own("codeExecutions"),
  };
}

export function typedTokens(path: string, text = ""): number | undefined {
  const digits = text.trim().replace(/[, ](?=\d{3}\b)/g, "");
  if (digits === "") return undefined;
  if (!/^[1-9]\d*$/.test(digits)) refuseFields([{ path, message: "Enter a whole number of tokens, such as 128000." }]);
  return Number(digits);
}
