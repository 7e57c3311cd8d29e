<script setup lang="ts">
import { onMounted } from 'vue';
import { onMainEvent } from '../bridge/events';
import { COMMANDS } from '../commands/commands';
import { useEditShortcuts } from '../commands/edit-shortcuts';
import DetailsPane from '../details/DetailsPane.vue';
import DialogHost from '../dialogs/DialogHost.vue';
import { useDialogs } from '../dialogs/store';
import DropOverlay from '../import/DropOverlay.vue';
import { previewOpenedFiles } from '../import/start';
import { useLibrary } from '../library/store';
import ListPane from '../list-pane/ListPane.vue';
import { useList } from '../list/store';
import LockBar from '../security/LockBar.vue';
import AppSidebar from '../sidebar/AppSidebar.vue';
import { reportError, useToasts } from '../toasts/store';
import ToastHost from '../toasts/ToastHost.vue';
import { MENU_LAYER_ID } from '../ui/menu';
import UseBar from '../use/UseBar.vue';

const library = useLibrary();
const list = useList();
const dialogs = useDialogs();

onMainEvent('library-changed', library.follow);
onMainEvent('locked', library.refresh);
onMainEvent('warning', (message) => useToasts().show(message, { tone: 'warning' }));
onMainEvent('files-opened', () => previewOpenedFiles().catch(reportError));
onMainEvent('command', (command) => {
  // `find` is handled by the search field, which listens for it.
  if (command === 'find' || (dialogs.stack.length && command !== 'lock')) return;
  Promise.resolve().then(COMMANDS[command]).catch(reportError);
});
useEditShortcuts();

const firstLoad = library.open();
onMounted(() => firstLoad.then(previewOpenedFiles));
</script>

<template>
  <div class="window">
    <LockBar v-if="library.status?.locked" />
    <UseBar />
    <div class="shell">
      <AppSidebar />
      <main>
        <ListPane />
        <DetailsPane v-if="library.rows.length && list.view !== 'foreign'" />
        <div :id="MENU_LAYER_ID" />
      </main>
    </div>
  </div>
  <DropOverlay />
  <DialogHost />
  <ToastHost />
</template>

<style scoped>
.window,
.shell,
main {
  display: flex;
  height: 100%;
}

.window {
  flex-direction: column;
}

.shell {
  min-height: 0;
}

main {
  flex: 1;
  min-width: 0;
}
</style>
