<script setup lang="ts">
import { computed, reactive, watch } from 'vue';
import { t, translated } from '../../common/language/translate';
import BaseDialog from '../dialogs/BaseDialog.vue';
import { useSettings } from '../library/settings';
import { useLibrary } from '../library/store';
import { visible } from '../text/visible';
import BaseButton from '../ui/BaseButton.vue';
import CheckBox from '../ui/CheckBox.vue';
import { useTask } from '../ui/task';
import { answerFor, doubtsAmong, type Pair } from './replacement';

const { ids } = defineProps<{ ids: string[] }>();
const emit = defineEmits<{ close: [] }>();
const library = useLibrary();
const settings = useSettings();
const task = useTask();

const pairs = computed(() => doubtsAmong(ids.flatMap((id) => library.byId.get(id) ?? [])));
// By both ids: after a "no" the same entry may be asked about another, which the user has not looked at yet.
const keyOf = ({ older, newer }: Pair): string => `${older.id} ${newer.id}`;
const ticked = reactive(new Set(pairs.value.length === 1 ? pairs.value.map(keyOf) : []));
const chosen = computed(() => pairs.value.filter((pair) => ticked.has(keyOf(pair))));

function tick(some: Pair[], on: boolean): void {
  for (const pair of some) ticked[on ? 'add' : 'delete'](keyOf(pair));
}

function question({ older, newer }: Pair): string {
  const [date = '', newDate = ''] = [older, newer].map(({ notAfter }) =>
    settings.formats.date(notAfter ?? ''),
  );
  return visible(
    t('“{name}” ends on {date}. The newer “{newName}” ends on {newDate}.', {
      name: older.name,
      date,
      newName: newer.name,
      newDate,
    }),
  );
}

const answer = (replaced: boolean): Promise<void> => task.run(() => answerFor(chosen.value, replaced));
watch(pairs, ({ length }) => length === 0 && emit('close'));
</script>

<template>
  <BaseDialog
    :title="t('Replaced, or still in use?')"
    :description="
      t(
        'A newer certificate looks like a renewal, but something differs. The older one keeps warning until you answer.',
      )
    "
    size="large"
    :error="task.error"
    @close="emit('close')"
  >
    <ul class="stack">
      <li v-for="pair in pairs" :key="keyOf(pair)" class="pair">
        <CheckBox
          :model-value="ticked.has(keyOf(pair))"
          :label="question(pair)"
          @update:model-value="tick([pair], $event)"
        />
        <p v-for="text in pair.older.differences" :key="text" class="hint">{{ visible(translated(text)) }}</p>
      </li>
    </ul>
    <template v-if="pairs.length > 1" #aside>
      <CheckBox
        :model-value="chosen.length === pairs.length"
        :label="t('Select all')"
        @update:model-value="tick(pairs, $event)"
      />
    </template>
    <template #buttons>
      <BaseButton data-autofocus @click="emit('close')">{{ t('Decide later') }}</BaseButton>
      <BaseButton :disabled="!chosen.length || task.busy" @click="answer(false)">{{
        t('Both are in use')
      }}</BaseButton>
      <BaseButton variant="primary" :disabled="!chosen.length || task.busy" @click="answer(true)">
        {{ t('The newer one replaces it') }}
      </BaseButton>
    </template>
  </BaseDialog>
</template>

<style scoped>
.pair {
  overflow-wrap: anywhere;
}

.hint {
  margin-left: 22px;
}
</style>
