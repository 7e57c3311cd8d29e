import { readFileSync } from 'node:fs';
import { Menu, type NativeImage, Tray, nativeImage } from 'electron';
import templatePath from '../../../build/tray-template.png?asset';
import colourPath from '../../../build/tray.png?asset';
import { type TrayActions, type TrayState, trayMenu, trayToolTip } from './tray-menu';

function icon(): NativeImage {
  if (process.platform !== 'darwin') return nativeImage.createFromBuffer(readFileSync(colourPath));
  const image = nativeImage.createFromBuffer(readFileSync(templatePath), { scaleFactor: 2 });
  image.setTemplateImage(true);
  return image;
}

/** The icon in the notification area or the menu bar. */
export class TrayIcon {
  private tray: Tray | undefined;

  constructor(private readonly actions: TrayActions) {}

  show(state: TrayState): void {
    this.tray ??= this.create();
    this.tray.setToolTip(trayToolTip(state));
    this.tray.setContextMenu(Menu.buildFromTemplate(trayMenu(state, this.actions)));
  }

  hide(): void {
    this.tray?.destroy();
    this.tray = undefined;
  }

  private create(): Tray {
    const tray = new Tray(icon());
    // On macOS a click opens the menu.
    if (process.platform !== 'darwin') tray.on('click', () => this.actions.open());
    return tray;
  }
}
