<script setup lang="ts">
import { ref } from 'vue';

const { value, min, max } = defineProps<{
  label: string;
  unit: string;
  value: number;
  min: number;
  max: number;
}>();
const emit = defineEmits<{ change: [value: number] }>();
const typed = ref<number | ''>(value);
const invalid = ref(false);

function commit(): void {
  const number = typed.value;
  invalid.value = number === '' || !Number.isInteger(number) || number < min || number > max;
  if (!invalid.value) emit('change', Number(number));
}
</script>

<template>
  <span v-if="invalid" class="tone-danger" role="alert">Enter {{ min }} to {{ max }}</span>
  <input
    v-model="typed"
    type="number"
    class="control"
    :min
    :max
    :aria-label="label"
    :aria-invalid="invalid"
    @input="commit"
  />
  <span class="soft">{{ unit }}</span>
</template>

<style scoped>
input {
  width: 76px;
}
</style>
