import { ref, watch, type Ref } from 'vue';

/** On zxcvbn's scale of 0 to 4, only the top withstands someone who has the file: over ten billion guesses. */
const STRONG = 4;
/** The estimate slows down with length, and what is longer has a strong beginning or none. */
const MAX_LENGTH = 64;

async function loadEstimator(): Promise<(password: string, known: string[]) => number> {
  const [{ ZxcvbnFactory }, { dictionary, adjacencyGraphs }] = await Promise.all([
    import('@zxcvbn-ts/core'),
    import('@zxcvbn-ts/language-common'),
  ]);
  const zxcvbn = new ZxcvbnFactory({ dictionary, graphs: adjacencyGraphs, maxLength: MAX_LENGTH });
  return (password, known) => zxcvbn.check(password, known).score;
}

let estimator: ReturnType<typeof loadEstimator> | undefined;

/** `known` are texts that a guesser would start from, such as the holder's name and tax number. */
export async function isWeak(password: string, known: string[]): Promise<boolean> {
  const words = known.flatMap((text) => text.split(/[^\p{L}\p{N}]+/u));
  const joined = known.map((text) => text.replace(/[^\p{L}\p{N}]+/gu, ''));
  const score = await (estimator ??= loadEstimator());
  return score(password, [...known, ...joined, ...words].filter(Boolean)) < STRONG;
}

export function useWeakness(password: () => string, known: string[] = []): Ref<boolean> {
  const weak = ref(false);
  watch(password, async (typed) => {
    const verdict = typed !== '' && (await isWeak(typed, known));
    if (typed === password()) weak.value = verdict;
  });
  return weak;
}
