<script setup lang="ts">
import { CircleX, UserCheck } from '@lucide/vue';
import { computed, onScopeDispose, ref, watch } from 'vue';
import { t, translated } from '../../common/language/translate';
import type { UseView } from '../../preload/contract';
import { invoke } from '../bridge/invoke';
import { useSettings } from '../library/settings';
import { visible } from '../text/visible';
import { useToasts } from '../toasts/store';
import BaseButton from '../ui/BaseButton.vue';

const TICK_MS = 5_000;
const HOUR_SECONDS = 3_600;

const { use } = defineProps<{ use: UseView }>();
const settings = useSettings();
const stopping = ref(false);
const now = ref(Date.now());
const tick = (): void => void (now.value = Date.now());
const clock = setInterval(tick, TICK_MS);
onScopeDispose(() => clearInterval(clock));
watch(() => use.until, tick);

const left = computed(() => {
  const minutes = Math.max(1, Math.ceil((Date.parse(use.until) - now.value) / 60_000));
  const until = settings.formats.time(use.until);
  const hours = Math.floor(minutes / 60);
  if (hours === 0) return t('{minutes} min left, until {until}', { minutes, until });
  if (minutes % 60 === 0) return t('{hours} h left, until {until}', { hours, until });
  return t('{hours} h {minutes} min left, until {until}', { hours, minutes: minutes % 60, until });
});

async function stop(): Promise<void> {
  if (stopping.value) return;
  stopping.value = true;
  const { name, sha1 } = use;
  const isOut = await invoke('use:stop', { sha1 }).finally(() => (stopping.value = false));
  if (isOut)
    useToasts().show(t('Stopped using “{name}”. A browser may stay signed in until you quit it.', { name }));
}
</script>

<template>
  <div v-if="use.failure === null" class="line">
    <UserCheck :size="16" class="tone-good" />
    <strong class="truncate" role="status">{{ t('Using “{name}”', { name: visible(use.name) }) }}</strong>
    <span class="soft rest">{{ left }}</span>
    <BaseButton @click="invoke('use:extend', { sha1: use.sha1, seconds: HOUR_SECONDS })">{{
      t('Extend by an hour')
    }}</BaseButton>
    <BaseButton :busy="stopping" @click="stop">{{ t('Stop') }}</BaseButton>
  </div>
  <div v-else class="line failed">
    <CircleX :size="16" class="tone-danger" />
    <p class="failure" role="alert">
      <strong>{{
        t('“{name}” could not be removed, so browsers may still use it. Keyfold keeps trying.', {
          name: visible(use.name),
        })
      }}</strong>
      {{ visible(translated(use.failure)) }}
    </p>
    <BaseButton :busy="stopping" @click="stop">{{ t('Try again') }}</BaseButton>
  </div>
</template>

<style scoped>
.line {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 6px 16px;
  border-bottom: 1px solid var(--line);
  background: var(--good-surface);
}

.failed {
  background: var(--danger-surface);
}

svg {
  flex: none;
}

strong {
  font-weight: 600;
}

.rest {
  flex: 1 1 auto;
}

.failure {
  flex: 1;
  overflow-wrap: anywhere;
}
</style>
