import { onScopeDispose } from 'vue';
import type { Events } from '../../preload/contract';

/** Listens to the main process for as long as the calling component or store lives. */
export function onMainEvent<E extends keyof Events>(event: E, listener: (payload: Events[E]) => void): void {
  onScopeDispose(window.keyfold.on(event, listener));
}
