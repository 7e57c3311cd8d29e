import type { Channel } from '../../preload/contract';
import { Dismissed, invoke, type Reply, type Request } from './invoke';

/** The prompt, if any, after which a failed call is worth making again. It answers undefined if it was dismissed. */
type PromptFor = (error: unknown) => (() => Promise<true | undefined>) | undefined;

let accessPromptFor: PromptFor = () => undefined;

/** Set once at start-up, because the prompts make calls of their own. */
export function setAccessPrompts(promptFor: PromptFor): void {
  accessPromptFor = promptFor;
}

/** Calls the main process. If the library is locked, new or cut off from its key, asks the user and calls again. */
export async function call<C extends Channel>(channel: C, ...request: Request<C>): Promise<Reply<C>> {
  for (;;) {
    try {
      return await invoke(channel, ...request);
    } catch (error) {
      const ask = accessPromptFor(error);
      if (!ask) throw error;
      if (!(await ask())) throw new Dismissed();
    }
  }
}
