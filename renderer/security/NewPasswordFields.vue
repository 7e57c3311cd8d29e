<script setup lang="ts">
// For a password that cannot be reset, so it is typed twice.
import { ref, watch } from 'vue';
import NoticeBox from '../ui/NoticeBox.vue';
import PasswordField from '../ui/PasswordField.vue';
import { useWeakness } from './strength';

const SHORTEST = 8;

const { noun } = defineProps<{ noun: string; label: string }>();
const password = ref('');
const repeated = ref('');
const problems = ref<{ password?: string; repeated?: string }>({});

const isWeak = useWeakness(() => ([...password.value].length < SHORTEST ? '' : password.value), ['Keyfold']);

watch([password, repeated], () => (problems.value = {}));

/** The password, or null after saying what is wrong with it. */
function take(): string | null {
  if ([...password.value].length < SHORTEST)
    problems.value = { password: `Use at least ${SHORTEST} characters.` };
  else if (password.value !== repeated.value) problems.value = { repeated: `The two ${noun}s differ.` };
  else return password.value;
  return null;
}

defineExpose({ take });
</script>

<template>
  <PasswordField
    v-model="password"
    :label
    :hint="`At least ${SHORTEST} characters. Several unrelated words work well.`"
    :error="problems.password"
    data-autofocus
  />
  <PasswordField v-model="repeated" :label="`Repeat the ${noun}`" :error="problems.repeated" />
  <NoticeBox
    v-if="isWeak"
    tone="warning"
    role="status"
    text="This is easy to guess. A longer one is safer."
  />
</template>
