<script setup lang="ts">
import { t } from '../../common/language/translate';
import BaseButton from '../ui/BaseButton.vue';
import CheckBox from '../ui/CheckBox.vue';
import PasswordField from '../ui/PasswordField.vue';

defineProps<{ count: number; refusal: string | null; hasList: boolean }>();
defineEmits<{ tryRemembered: []; pickList: [] }>();
const password = defineModel<string>('password', { required: true });
const remember = defineModel<boolean>('remember', { required: true });
</script>

<template>
  <div class="passwords stack tight">
    <div class="entry">
      <PasswordField
        v-model="password"
        :label="t('Password')"
        :hint="
          t(
            '{count, plural, one {It is tried on the # remaining file.} other {It is tried on the # remaining files.}}',
            { count },
          )
        "
        :error="refusal"
        data-autofocus
      />
      <BaseButton type="submit" variant="primary" :disabled="!password">{{ t('Try it') }}</BaseButton>
    </div>
    <div class="more">
      <CheckBox v-model="remember" :label="t('Remember passwords')" />
      <button type="button" class="link" @click="$emit('tryRemembered')">
        {{ t('Try remembered passwords') }}
      </button>
      <button type="button" class="link" @click="$emit('pickList')">{{ t('Use a password list…') }}</button>
    </div>
    <p v-if="!hasList" class="hint">
      {{
        t(
          'A list is an Excel or CSV file with one password in each row. A file name, a client’s name or a tax number beside it helps, in any order, but is not needed.',
        )
      }}
    </p>
  </div>
</template>

<style scoped>
.passwords {
  padding: 10px 12px;
  border-radius: var(--radius);
  background: var(--surface-sunken);
}

.entry {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 8px;
}

.entry > button {
  margin-top: 22px;
}

.more {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 16px;
}

.more > :first-child {
  margin-right: auto;
}
</style>
