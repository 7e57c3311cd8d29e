import { defineStore } from 'pinia';
import { shallowRef, type Component } from 'vue';

type PropsOf<C> = C extends new () => { $props: infer Props } ? Props : never;
type AnswerOf<C> = PropsOf<C> extends { onClose?: (...answer: infer Answer) => unknown } ? Answer[0] : never;

interface OpenDialog {
  id: symbol;
  component: Component;
  props: object;
  close: (answer?: unknown) => void;
}

export const useDialogs = defineStore('dialogs', () => ({ stack: shallowRef<OpenDialog[]>([]) }));

/**
 * Shows a dialog above any that are open and resolves to what it emits with `close`. The props are kept in a store,
 * so a password goes to a callback and never into them.
 */
export function openDialog<C extends Component>(
  component: C,
  props: PropsOf<C> & object,
): Promise<AnswerOf<C>> {
  const dialogs = useDialogs();
  const id = Symbol();
  return new Promise((resolve) => {
    const close = (answer?: unknown): void => {
      dialogs.stack = dialogs.stack.filter((dialog) => dialog.id !== id);
      resolve(answer as AnswerOf<C>);
    };
    dialogs.stack = [...dialogs.stack, { id, component, props, close }];
  });
}
