import { contextBridge, ipcRenderer, webUtils, type IpcRendererEvent } from 'electron';
import type { Bridge, Command, Drops, Route } from './contract';

const ask = <T>(route: Route, name: string, request: unknown): Promise<T> =>
  ipcRenderer.invoke(route, name, request);

/** Both ways throw for an object that only looks like a File. `File.path` went in Electron 32. */
function pathOf(file: File): string {
  return webUtils ? webUtils.getPathForFile(file) : Reflect.get(File.prototype, 'path', file);
}

const drop = async <T>(name: keyof Drops, files: File[]): Promise<T> =>
  ask('drop', name, { paths: Array.from(files, pathOf) });

/** A click on a notification opens the window, and its command arrives before the page has loaded its code. */
const earlyCommands: Command[] = [];
const keepEarly = (_: IpcRendererEvent, command: Command): void => void earlyCommands.push(command);
ipcRenderer.on('command', keepEarly);

/** Deferred until the page has mounted, so that all its listeners hear them. */
function replayEarlyCommands(): void {
  ipcRenderer.off('command', keepEarly);
  for (const command of earlyCommands.splice(0)) setTimeout(() => ipcRenderer.emit('command', {}, command));
}

const bridge: Bridge = {
  invoke: (channel, ...[request]) => ask('request', channel, request),
  on(event, listener) {
    const forward = (_: IpcRendererEvent, payload: Parameters<typeof listener>[0]): void => listener(payload);
    ipcRenderer.on(event, forward);
    if (event === 'command') replayEarlyCommands();
    return () => void ipcRenderer.off(event, forward);
  },
  importDropped: (files) => drop('import', files),
  assembleDropped: (files) => drop('assembly', files),
};

contextBridge.exposeInMainWorld('keyfold', bridge);
