<script setup lang="ts">
import { watch } from 'vue';
import { t } from '../../common/language/translate';
import { useSystemStore } from '../system/store';
import { useUses } from './store';
import UseLine from './UseLine.vue';

const uses = useUses();
const system = useSystemStore();
watch(() => uses.all.map(({ sha1 }) => sha1).join(), system.refresh);
</script>

<template>
  <section v-if="uses.all.length" class="bar" :aria-label="t('In use')">
    <UseLine v-for="use in uses.all" :key="use.sha1" :use />
  </section>
</template>

<style scoped>
.bar {
  flex: none;
  max-height: 30vh;
  overflow-y: auto;
}
</style>
