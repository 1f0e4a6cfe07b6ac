import { createHash } from "node:crypto";

/** The same choices for the same seed. What the servers do in between still varies from run to run. */
export function seededRandom(seed: string) {
  let drawn = 0;
  const next = () => createHash("sha256").update(`${seed}:${drawn++}`).digest().readUInt32BE() / 2 ** 32;
  const between = (least: number, most: number) => least + Math.floor(next() * (most - least + 1));
  const pick = <Item>(items: readonly Item[]) => items[between(0, items.length - 1)] as Item;
  const weighted = <Name extends string>(weights: Record<Name, number>) =>
    pick(Object.entries<number>(weights).flatMap(([name, weight]) => Array<Name>(weight).fill(name as Name)));
  return { between, pick, weighted };
}

export type Random = ReturnType<typeof seededRandom>;
