<script setup lang="ts">
import { DropdownMenuContent, DropdownMenuPortal, DropdownMenuRoot, DropdownMenuTrigger } from 'reka-ui';
import { MENU_LAYER_ID, useMenuChoice, type Menu } from './menu';
import MenuItems from './MenuItems.vue';

defineProps<{ menu: Menu }>();
const { choose, runChosen } = useMenuChoice();
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal :to="`#${MENU_LAYER_ID}`" defer>
      <DropdownMenuContent
        class="menu"
        align="end"
        :side-offset="4"
        :collision-padding="8"
        @close-auto-focus="runChosen"
      >
        <MenuItems :menu @choose="choose" />
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
