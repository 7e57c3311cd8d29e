import { type Ref, nextTick, ref, watch } from 'vue';
import { CallError } from '../bridge/invoke';
import { focusFirstProblem } from '../ui/focus';

interface FieldProblems<Field extends string> {
  problems: Ref<Partial<Record<Field, string>>>;
  /** Runs `work`. A refusal that is about one of the fields goes beside that field, until `input` changes. */
  attempt(work: () => Promise<void>): Promise<void>;
}

export function useFieldProblems<Field extends string>(
  fields: Field[],
  input: () => unknown,
): FieldProblems<Field> {
  const problems: FieldProblems<Field>['problems'] = ref({});
  watch(input, () => (problems.value = {}), { deep: true });

  async function attempt(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      const field = fields.find((name) => error instanceof CallError && error.failure.field === name);
      if (!field) throw error;
      problems.value[field] = (error as CallError).message;
      await nextTick(focusFirstProblem);
    }
  }
  return { problems, attempt };
}
