<script setup lang="ts">
import { computed, onBeforeUnmount, ref } from 'vue';
import { t } from '../../common/language/translate';

const { value, min, max } = defineProps<{
  label: string;
  unit: string;
  value: number;
  min: number;
  max: number;
}>();
const emit = defineEmits<{ change: [value: number] }>();
const typed = ref<number | ''>(value);
const invalid = computed(() => {
  const number = typed.value;
  return number === '' || !Number.isInteger(number) || number < min || number > max;
});

// Not on each keystroke: the 9 of 90 is a valid setting too.
function commit(): void {
  if (!invalid.value && typed.value !== value) emit('change', Number(typed.value));
}
onBeforeUnmount(commit);
</script>

<template>
  <span v-if="invalid" class="tone-danger" role="alert">{{ t('Enter {min} to {max}', { min, max }) }}</span>
  <input
    v-model="typed"
    type="number"
    class="control"
    :min
    :max
    :aria-label="label"
    :aria-invalid="invalid"
    @change="commit"
  />
  <span class="soft">{{ unit }}</span>
</template>

<style scoped>
input {
  width: 76px;
}
</style>
