import { reportError } from '../toasts/store';

export interface MenuItem {
  label: string;
  run: () => unknown;
}

/** Items in groups, with a line between two groups. */
export type Menu = MenuItem[][];

/** Inside the main landmark, and outside every pane that would clip a menu. */
export const MENU_LAYER_ID = 'menu-layer';

/** Holds the chosen item back until the menu has returned the focus, so that a dialog knows where to return it. */
export function useMenuChoice(): { choose: (item: MenuItem) => void; runChosen: () => void } {
  let chosen: MenuItem | undefined;
  return {
    choose: (item) => (chosen = item),
    runChosen: () => {
      const item = chosen;
      chosen = undefined;
      if (item) setTimeout(() => Promise.resolve().then(item.run).catch(reportError));
    },
  };
}
