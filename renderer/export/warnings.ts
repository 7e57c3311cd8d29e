import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import { coalesce } from '../bridge/coalesce';
import { invoke } from '../bridge/invoke';
import { choicesOf, type ExportForm, type ExportSubject, type Relevance } from './form';

/** What the destination will reject and what the chain lacks, kept up to date as the form changes. */
export function useExportWarnings(
  subject: ExportSubject,
  form: Ref<ExportForm>,
  relevant: Ref<Relevance>,
): ComputedRef<string[]> {
  const reported = shallowRef<string[]>([]);

  const check = coalesce(async () => {
    const choices = choicesOf(form.value, relevant.value);
    // A field that is not filled in yet is no reason to warn of an empty password.
    if (relevant.value.password && form.value.protection === 'typed' && !form.value.password) {
      choices.password = { kind: 'generated', each: false };
    }
    // Only advice: if this fails, the export itself will say why.
    reported.value = await invoke('export:warnings', {
      ids: subject.ids,
      target: form.value.target,
      choices,
    }).catch(() => []);
  });
  watch(form, check, { deep: true, immediate: true });

  return computed(() => {
    const { protection, custom } = form.value;
    const unprotected =
      protection === 'none' || protection === 'empty' || (relevant.value.custom && custom.keyPbe === 'NONE');
    const exposed = subject.hasKey && relevant.value.password && unprotected;
    return exposed
      ? ['Anyone who gets the file can use the private key.', ...reported.value]
      : reported.value;
  });
}
