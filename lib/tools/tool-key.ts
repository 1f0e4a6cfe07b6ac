const MAX_LENGTH = 64;

/** A valid key that resembles `name`, as `list_pets` does `listPets`. It is none of `taken`, and is added to them. */
export function claimToolKey(name: string, taken: Set<string>): string {
  const plain = name.normalize("NFKD").replace(/\p{M}/gu, "");
  const words = plain
    .replace(/([a-z0-9])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  const base = words?.join("_") ?? "tool";
  for (let count = 1; ; count++) {
    const suffix = count === 1 ? "" : `_${count}`;
    const key = base.slice(0, MAX_LENGTH - suffix.length) + suffix;
    if (!taken.has(key)) {
      taken.add(key);
      return key;
    }
  }
}
