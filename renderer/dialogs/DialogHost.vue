<script setup lang="ts">
import { useDialogs } from './store';

const dialogs = useDialogs();
</script>

<template>
  <component
    :is="dialog.component"
    v-for="dialog in dialogs.stack"
    :key="dialog.id"
    v-bind="dialog.props"
    @close="dialog.close"
  />
</template>
