import { createPinia } from 'pinia';
import { createApp } from 'vue';
import AppShell from './shell/AppShell.vue';
import './styles/theme.css';

createApp(AppShell).use(createPinia()).mount('#app');
