<script setup lang="ts">
import { computed, nextTick, ref, shallowRef, watch } from 'vue';
import { t, translated } from '../../common/language/translate';
import type {
  ExportChoices,
  ExportOptions,
  ImportProgress,
  OutputFormat,
  TargetId,
} from '../../preload/contract';
import { onMainEvent } from '../bridge/events';
import FormDialog from '../dialogs/FormDialog.vue';
import { focusFirstProblem } from '../ui/focus';
import NoticeBox from '../ui/NoticeBox.vue';
import ProgressBar from '../ui/ProgressBar.vue';
import SelectField from '../ui/SelectField.vue';
import DestinationList from './DestinationList.vue';
import ExportFields from './ExportFields.vue';
import {
  choicesOf,
  emptyForm,
  formatsFor,
  problemsOf,
  relevanceOf,
  type ExportProblems,
  type ExportSubject,
} from './form';
import { useExportMemory } from './store';
import { useExportWarnings } from './warnings';

const { subject, options, save } = defineProps<{
  title: string;
  subject: ExportSubject;
  options: ExportOptions;
  /** Resolves to whether anything was written; the user may cancel the native dialog. */
  save: (choices: ExportChoices) => Promise<boolean>;
}>();
const emit = defineEmits<{ close: [saved?: true] }>();
const memory = useExportMemory();

const formats = formatsFor(subject, options).map(({ id, label }) => ({ id, label: translated(label) }));
/** Only a key with its certificate has a destination to ask about. */
const asksDestination = subject.kinds.includes('identity');
const form = ref(emptyForm(subject.name));
const progress = shallowRef<ImportProgress | null>(null);

const target = computed(() => options.targets.find(({ id }) => id === form.value.target));
const relevant = computed(() => relevanceOf(form.value, subject, options));
const problems = shallowRef<ExportProblems>({});
// A problem goes as soon as it is put right. A new one waits for the button, or it would take the focus mid-word.
watch(
  () => problemsOf(form.value, relevant.value),
  (now) => {
    problems.value = Object.fromEntries(Object.entries(problems.value).filter(([field]) => field in now));
  },
);

function chooseTarget(id: TargetId): void {
  form.value.target = id;
  if (!target.value) return;
  form.value.profile = target.value.profile;
  if (id !== 'custom') form.value.format = target.value.format;
}

function chooseFormat(format: OutputFormat): void {
  if (form.value.target !== 'custom') chooseTarget('custom');
  form.value.format = format;
}

if (asksDestination) chooseTarget(memory.lastTarget);
else if (formats[0]) chooseFormat(formats[0].id);

const warnings = useExportWarnings(subject, form, relevant);
onMainEvent('export-progress', (update) => (progress.value = update));

async function submit(): Promise<void> {
  problems.value = problemsOf(form.value, relevant.value);
  progress.value = null;
  if (Object.keys(problems.value).length) return nextTick(focusFirstProblem);
  if (!(await save(choicesOf(form.value, relevant.value)))) return;
  if (asksDestination) memory.lastTarget = form.value.target;
  emit('close', true);
}
</script>

<template>
  <FormDialog
    :title
    :size="asksDestination ? 'large' : 'small'"
    :action="t('Export…')"
    :submit
    @close="emit('close')"
  >
    <template #default="{ busy }">
      <div class="stack" :class="{ wide: asksDestination }">
        <div class="layout">
          <DestinationList
            v-if="asksDestination"
            :targets="options.targets"
            :model-value="form.target"
            @update:model-value="chooseTarget"
          />
          <div class="stack options">
            <SelectField
              :label="t('Format')"
              :options="formats"
              :hint="target && form.target !== 'custom' ? translated(target.description) : undefined"
              :model-value="form.format"
              @update:model-value="chooseFormat"
            />
            <ExportFields v-model="form" :subject :options :relevant :problems />
          </div>
        </div>
        <div v-if="warnings.length" class="stack tight warnings" role="status" tabindex="0">
          <NoticeBox v-for="warning in warnings" :key="warning" tone="warning" :text="warning" />
        </div>
        <ProgressBar
          v-if="busy && progress && progress.total > 1"
          :label="
            t('Exported {done, number} of {total, number}…', { done: progress.done, total: progress.total })
          "
          v-bind="progress"
        />
      </div>
    </template>
  </FormDialog>
</template>

<style scoped>
.layout {
  display: grid;
  flex: 1;
  min-height: 0;
}

/* A fixed height, so that nothing moves from under the pointer as options and warnings come and go. */
.wide {
  height: 470px;
  min-height: 0;
}

.wide .layout {
  grid-template: minmax(0, 1fr) / 280px minmax(0, 1fr);
  gap: 16px;
}

.wide .layout > * {
  overflow-y: auto;
}

.wide .options {
  margin-right: -12px;
  padding: 0 12px 4px 20px;
  border-left: 1px solid var(--line);
}

.warnings {
  flex: none;
  max-height: 112px;
  overflow-y: auto;
}
</style>
