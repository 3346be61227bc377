/** Nearest rank: the smallest sample that at least `percent` of the samples do not exceed. */
export function percentile(samples: number[], percent: number): number {
  if (samples.length === 0) throw new RangeError("no samples were taken");
  return samples.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(samples.length * percent / 100) - 1)]!;
}

export function median(samples: number[]): number {
  const lower = percentile(samples, 50);
  return samples.length % 2 ? lower : (lower + samples.toSorted((a, b) => a - b)[samples.length / 2]!) / 2;
}

/** Measures each subject once a round. The order rotates, so that a drift in the machine's speed falls on all alike. */
export async function alternate<Subject, Sample>(
  subjects: readonly Subject[],
  rounds: number,
  measure: (subject: Subject) => Promise<Sample>,
): Promise<Sample[][]> {
  const samples = subjects.map((): Sample[] => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < subjects.length; turn++) {
      const index = (round + turn) % subjects.length;
      samples[index]!.push(await measure(subjects[index]!));
    }
  }
  return samples;
}

/** The median of each round's own ratio, from which a drift in the machine's speed cancels out. */
export const medianRatio = (samples: number[], others: number[]) =>
  median(samples.map((sample, round) => sample / others[round]!));
