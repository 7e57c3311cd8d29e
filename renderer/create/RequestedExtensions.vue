<script setup lang="ts">
import { t, translated } from '../../common/language/translate';
import type { RequestedExtension } from '../../preload/contract';
import { colonHex } from '../text/words';
import ChoiceLabel from '../ui/ChoiceLabel.vue';
import ValueLine from '../ui/ValueLine.vue';

defineProps<{ extensions: RequestedExtension[] }>();
/** The OIDs of those to copy. */
const copy = defineModel<string[]>({ required: true });
</script>

<template>
  <fieldset class="stack tight">
    <legend>{{ t('Copy from the request') }}</legend>
    <div v-for="{ oid, name, critical, lines, hex, copying } in extensions" :key="oid">
      <ChoiceLabel
        :label="
          critical
            ? t('{extension} (critical)', { extension: translated(name ?? oid) })
            : translated(name ?? oid)
        "
      >
        <input v-model="copy" type="checkbox" :value="oid" :disabled="copying === 'never'" />
      </ChoiceLabel>
      <div class="value soft">
        <ValueLine v-for="(line, at) in lines?.map(translated) ?? [colonHex(hex)]" :key="at" :text="line" />
        <p v-if="copying === 'never'" class="hint">{{ t('This is never copied.') }}</p>
      </div>
    </div>
    <p v-if="extensions.length === 0" class="soft">{{ t('The request asks for nothing but its name.') }}</p>
  </fieldset>
</template>

<style scoped>
legend {
  margin-bottom: 8px;
  font-weight: 500;
}

.value {
  padding-left: 22px;
  overflow-wrap: anywhere;
  user-select: text;
}
</style>
