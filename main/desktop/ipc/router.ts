// The only file in the main process that touches IPC.

import { ipcMain, type IpcMainInvokeEvent, type WebContents } from 'electron';
import * as v from 'valibot';
import type { Events, Route } from '../../../preload/contract';
import { attempt, KeyfoldError } from '../../engine/errors';
import { isUiUrl } from '../hardening/ui-scheme';

type Signatures<Api> = Record<keyof Api, (request: never) => unknown>;

export type Schemas<Api extends Signatures<Api>> = {
  [Name in keyof Api]: v.GenericSchema<unknown, Parameters<Api[Name]>[0]>;
};

export type Handlers<Api extends Signatures<Api>> = {
  [Name in keyof Api]: (
    request: Parameters<Api[Name]>[0],
  ) => ReturnType<Api[Name]> | Promise<ReturnType<Api[Name]>>;
};

export function emit<E extends keyof Events>(contents: WebContents, event: E, payload: Events[E]): void {
  if (!contents.isDestroyed() && !contents.isCrashed()) contents.send(event, payload);
}

export class Router {
  private readonly running = new Set<Promise<unknown>>();

  constructor(private readonly trusted: () => WebContents | undefined) {}

  /** `admit` throws to refuse a request. */
  serve<Api extends Signatures<Api>>(
    route: Route,
    schemas: Schemas<Api>,
    handlers: Handlers<Api>,
    admit?: (name: string) => void,
  ): void {
    const isKnown = (name: unknown): name is keyof Api & string =>
      typeof name === 'string' && Object.hasOwn(schemas, name);

    ipcMain.handle(route, (event, name: unknown, request: unknown) => {
      const reply = attempt(() => {
        this.checkSender(event);
        if (!isKnown(name)) throw new KeyfoldError('invalid', 'Keyfold has no such request.');
        const parsed = v.safeParse(schemas[name], request, { abortEarly: true });
        // valibot's own messages quote the input, which may be a password.
        if (!parsed.success) throw new KeyfoldError('invalid', `The arguments of ${name} are malformed.`);
        admit?.(name);
        return handlers[name](parsed.output);
      });
      this.running.add(reply);
      return reply.finally(() => this.running.delete(reply));
    });
  }

  /** Resolves when every request made so far has its reply. */
  async settled(): Promise<void> {
    await Promise.all(this.running);
  }

  /** Runs before any await: `senderFrame` turns null once its frame navigates. */
  private checkSender({ sender, senderFrame }: IpcMainInvokeEvent): void {
    if (sender !== this.trusted() || !senderFrame || senderFrame.parent || !isUiUrl(senderFrame.url)) {
      throw new KeyfoldError('invalid', 'Only Keyfold’s own window may make requests.');
    }
  }
}
