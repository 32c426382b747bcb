/**
 * Gives each subject's samples. Subjects take turns and each round starts with another, so that a slow spell of the
 * machine falls on all alike. The rounds of warm-up are thrown away.
 */
export async function interleave(subjects, { warmUps, rounds }, measure) {
  const samples = subjects.map(() => []);
  for (let round = 0; round < warmUps + rounds; round++) {
    for (let turn = 0; turn < subjects.length; turn++) {
      const index = (round + turn) % subjects.length;
      samples[index].push(await measure(subjects[index]));
    }
  }
  return samples.map((own) => own.slice(warmUps));
}

export function median(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

export const mean = (samples) => samples.reduce((sum, sample) => sum + sample) / samples.length;
