import type { Channel } from '../../preload/contract';
import { accessPromptFor } from '../security/access-prompts';
import { Dismissed, invoke, type Reply, type Request } from './invoke';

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
