const MAX_LENGTH = 64;

/** An entry under one of these would change what the key means everywhere else. */
const RESERVED = ["auto", "default", "demo"];

/** A valid key that resembles `name` and is none of `taken`. `fallback` stands for a name with no Latin letter or digit. */
export function freeKey(name: string, taken: string[], fallback = "model"): string {
  const words = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9_]+/g);
  const base = words?.join("-") ?? fallback;
  for (let count = 1; ; count++) {
    const suffix = count === 1 ? "" : `-${count}`;
    const key = base.slice(0, MAX_LENGTH - suffix.length) + suffix;
    if (!taken.includes(key) && !RESERVED.includes(key)) return key;
  }
}
