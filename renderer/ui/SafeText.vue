<script setup lang="ts">
// Text from a file or a certificate: it cannot hide characters or reorder what stands around it.
import { visible } from '../text/visible';

defineProps<{ text: string }>();
</script>

<template>
  <bdi>{{ visible(text) }}</bdi>
</template>
