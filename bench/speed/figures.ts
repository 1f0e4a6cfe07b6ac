export type Figures = Record<string, number>;

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)] ?? Number.NaN;
}

export function median(values: number[]): number {
  return quantile(values, 0.5);
}

/** The subjects take turns, so that a change in the machine's load falls on all. Gives each one's figures, by round. */
export async function inTurns<Subject>(
  subjects: Subject[],
  { warmUp, rounds }: { warmUp: number; rounds: number },
  measure: (subject: Subject) => Promise<number>,
): Promise<number[][]> {
  const samples = subjects.map((): number[] => []);
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const [index, subject] of subjects.entries()) samples[index]?.push(await measure(subject));
  }
  return samples.map((values) => values.slice(warmUp));
}

/** Each round is divided by its own baseline. The spread is the range that holds the middle half of those ratios. */
export function ratio(name: string, values: number[], baseline: number[]): Figures {
  const ratios = values.map((value, round) => value / (baseline[round] ?? Number.NaN));
  return { [name]: median(ratios), [`${name}Low`]: quantile(ratios, 0.25), [`${name}High`]: quantile(ratios, 0.75) };
}
