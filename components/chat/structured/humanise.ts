const ACRONYMS = new Set(["api", "eur", "gbp", "id", "sku", "url", "usd", "vat"]);

/** A field's name as words: `unitPriceUsd` and `unit_price_usd` both become "Unit price USD". */
export function humanise(name: string): string {
  const words = name
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, "$1 $2")
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, "$1 $2")
    .split(/[\s_]+|(?<=\p{L})-(?=\p{L})/u)
    .filter(Boolean)
    .map((word) => (/^\p{Lu}\p{Ll}+$/u.test(word) ? word.toLowerCase() : word))
    .map((word) => (ACRONYMS.has(word) ? word.toUpperCase() : word));
  return words.join(" ").replace(/^./u, (first) => first.toUpperCase()) || name;
}
