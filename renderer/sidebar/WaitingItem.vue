<script setup lang="ts">
import { t } from '../../common/language/translate';
import { showWaiting } from '../import/start';
import { useLibrary } from '../library/store';
import SidebarItem from './SidebarItem.vue';

const library = useLibrary();
</script>

<template>
  <SidebarItem
    v-if="library.status?.waiting"
    :label="t('Needs a password')"
    :count="library.status.waiting"
    aria-haspopup="dialog"
    @click="showWaiting"
  />
</template>
