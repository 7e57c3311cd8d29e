<script setup lang="ts">
defineProps<{ title: string }>();
</script>

<template>
  <section class="stack tight">
    <h3 class="eyebrow">{{ title }}</h3>
    <slot />
  </section>
</template>
