<script setup lang="ts">
// For a password that cannot be reset, so it is typed twice.
import { ref, watch } from 'vue';
import { t } from '../../common/language/translate';
import NoticeBox from '../ui/NoticeBox.vue';
import PasswordField from '../ui/PasswordField.vue';
import { useWeakness } from './strength';

const SHORTEST = 8;

const WORDS = {
  password: { repeat: t('Repeat the password'), differ: t('The two passwords differ.') },
  passphrase: { repeat: t('Repeat the passphrase'), differ: t('The two passphrases differ.') },
};

const { noun } = defineProps<{ noun: keyof typeof WORDS; label: string }>();
const password = ref('');
const repeated = ref('');
const problems = ref<{ password?: string; repeated?: string }>({});

const isWeak = useWeakness(() => ([...password.value].length < SHORTEST ? '' : password.value), ['Keyfold']);

watch([password, repeated], () => (problems.value = {}));

/** The password, or null after saying what is wrong with it. */
function take(): string | null {
  if ([...password.value].length < SHORTEST)
    problems.value = { password: t('Use at least {count} characters.', { count: SHORTEST }) };
  else if (password.value !== repeated.value) problems.value = { repeated: WORDS[noun].differ };
  else return password.value;
  return null;
}

defineExpose({ take });
</script>

<template>
  <PasswordField
    v-model="password"
    :label
    :hint="t('At least {count} characters. Several unrelated words work well.', { count: SHORTEST })"
    :error="problems.password"
    data-autofocus
  />
  <PasswordField v-model="repeated" :label="WORDS[noun].repeat" :error="problems.repeated" />
  <NoticeBox
    v-if="isWeak"
    tone="warning"
    role="status"
    :text="t('This is easy to guess. A longer one is safer.')"
  />
</template>
