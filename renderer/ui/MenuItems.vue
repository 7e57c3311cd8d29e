<script setup lang="ts">
import { DropdownMenuItem, DropdownMenuSeparator } from 'reka-ui';
import type { Menu, MenuItem } from './menu';

defineProps<{ menu: Menu }>();
defineEmits<{ choose: [item: MenuItem] }>();
</script>

<template>
  <template v-for="(group, index) in menu" :key="index">
    <DropdownMenuSeparator v-if="index > 0" class="menu-separator" />
    <DropdownMenuItem
      v-for="item in group"
      :key="item.label"
      class="menu-item"
      @select="$emit('choose', item)"
    >
      {{ item.label }}
    </DropdownMenuItem>
  </template>
</template>
