import { callWithAsyncErrorHandling, ErrorCodes, getCurrentInstance } from 'vue';

export interface MenuItem {
  label: string;
  run: () => unknown;
  /** Makes it a switch, which leaves the menu open. */
  checked?: boolean;
}

/** Items in groups, with a line between two groups. */
export type Menu = MenuItem[][];

/** Inside the main landmark, and outside every pane that would clip a menu. */
export const MENU_LAYER_ID = 'menu-layer';

/** Holds the chosen item back until the menu has returned the focus, so that a dialog knows where to return it. */
export function useMenuChoice(): { choose: (item: MenuItem) => void; runChosen: () => void } {
  const component = getCurrentInstance();
  let chosen: MenuItem | undefined;
  return {
    choose: (item) => (chosen = item),
    runChosen: () => {
      const item = chosen;
      chosen = undefined;
      // A failure goes to the app's error handler, as that of any click does.
      if (item)
        setTimeout(() => callWithAsyncErrorHandling(item.run, component, ErrorCodes.COMPONENT_EVENT_HANDLER));
    },
  };
}
