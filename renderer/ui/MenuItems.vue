<script setup lang="ts">
import { Check } from '@lucide/vue';
import { DropdownMenuCheckboxItem, DropdownMenuItem, DropdownMenuSeparator } from 'reka-ui';
import type { Menu, MenuItem } from './menu';

defineProps<{ menu: Menu }>();
defineEmits<{ choose: [item: MenuItem] }>();
</script>

<template>
  <template v-for="(group, index) in menu" :key="index">
    <DropdownMenuSeparator v-if="index > 0" class="menu-separator" />
    <template v-for="item in group" :key="item.label">
      <DropdownMenuItem v-if="item.checked === undefined" class="menu-item" @select="$emit('choose', item)">
        {{ item.label }}
      </DropdownMenuItem>
      <DropdownMenuCheckboxItem
        v-else
        class="menu-item"
        :model-value="item.checked"
        @select.prevent="item.run"
      >
        {{ item.label }}
        <Check v-if="item.checked" :size="14" />
      </DropdownMenuCheckboxItem>
    </template>
  </template>
</template>
