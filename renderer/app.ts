import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { setAccessPrompts } from './bridge/call';
import { accessPromptFor } from './security/access-prompts';
import AppShell from './shell/AppShell.vue';
import { reportError } from './toasts/store';

setAccessPrompts(accessPromptFor);
const app = createApp(AppShell).use(createPinia());
app.config.errorHandler = reportError;
app.mount('#app');
