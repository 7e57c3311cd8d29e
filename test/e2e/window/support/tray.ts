import type { Keyfold } from '../../support';

/** Empty while there is no icon. */
export const trayLabels = (app: Keyfold): Promise<string[]> =>
  app.inMain(({ tray }) =>
    !tray || tray.icon.isDestroyed() ? [] : tray.menu.items.map(({ label }) => label).filter(Boolean),
  );

export const clickInTray = (app: Keyfold, label: string) =>
  app.inMain(({ tray }, wanted) => void tray.menu.items.find((item) => item.label === wanted).click(), label);
