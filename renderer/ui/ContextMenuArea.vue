<script setup lang="ts">
import { ContextMenuContent, ContextMenuPortal, ContextMenuRoot, ContextMenuTrigger } from 'reka-ui';
import { MENU_LAYER_ID, useMenuChoice, type Menu } from './menu';
import MenuItems from './MenuItems.vue';

/** The menu is built only when it opens. */
defineProps<{ menu: () => Menu }>();
const { choose, runChosen } = useMenuChoice();
</script>

<template>
  <ContextMenuRoot :modal="false">
    <ContextMenuTrigger as-child><slot /></ContextMenuTrigger>
    <ContextMenuPortal :to="`#${MENU_LAYER_ID}`" defer>
      <ContextMenuContent class="menu" :collision-padding="8" @close-auto-focus="runChosen">
        <MenuItems :menu="menu()" @choose="choose" />
      </ContextMenuContent>
    </ContextMenuPortal>
  </ContextMenuRoot>
</template>
