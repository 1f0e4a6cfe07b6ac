export type Vector = Map<string, number>;

export function unit(entries: [string, number][]): Vector {
  const length = Math.sqrt(entries.reduce((sum, [, value]) => sum + value ** 2, 0)) || 1;
  return new Map(entries.map(([id, value]) => [id, value / length]));
}

/** Gives a query's similarity to the closest of the vectors, looking only at the clues that it has. */
export function nearestOf(vectors: Vector[]): (query: Vector) => number {
  const postings = new Map<string, [index: number, value: number][]>();
  for (const [index, vector] of vectors.entries()) {
    for (const [id, value] of vector) (postings.get(id) ?? postings.set(id, []).get(id))?.push([index, value]);
  }
  return (query) => {
    const sums = vectors.map(() => 0);
    for (const [id, weight] of query) {
      for (const [index, value] of postings.get(id) ?? []) sums[index] = (sums[index] ?? 0) + weight * value;
    }
    return Math.max(0, ...sums);
  };
}
