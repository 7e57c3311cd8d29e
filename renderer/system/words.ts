import type { SystemView } from '../../preload/contract';

/** Who can use what is installed, by the programs' names: few people know what their system's store is called. */
interface StoreWords {
  willServe: string;
  ready: string;
  readyMany: string;
  /** What the system will ask when a program first uses a key. */
  prompt?: string;
}

const MACOS_PROMPT =
  'The first time a program uses a certificate, macOS asks for the password that you log in to this Mac with. Choose Always Allow, and it does not ask again.';

const WORDS: Record<SystemView['kind'], StoreWords> = {
  windows: {
    willServe: 'Chrome, Edge and Outlook can use what you install here.',
    ready: 'Chrome, Edge and Outlook can use it now.',
    readyMany: 'Chrome, Edge and Outlook can use them now.',
  },
  macos: {
    willServe: 'Safari, Chrome and Mail can use what you install here.',
    ready: 'Safari, Chrome and Mail can use it now.',
    readyMany: 'Safari, Chrome and Mail can use them now.',
    prompt: MACOS_PROMPT,
  },
  nss: {
    willServe: 'Chrome and Edge can use what you install here. Firefox keeps a list of its own.',
    ready: 'Chrome and Edge can use it now.',
    readyMany: 'Chrome and Edge can use them now.',
  },
};

/** Keyfold cannot know which programs read a store that the user has named. */
const ANY_STORE: StoreWords = {
  willServe: 'Browsers and mail programs that read your certificate store can use what you install here.',
  ready: 'Browsers and mail programs that read your certificate store can use it now.',
  readyMany: 'Browsers and mail programs that read your certificate store can use them now.',
};

export function wordsFor(view: SystemView | null): StoreWords {
  if (view?.isDefault) return WORDS[view.kind];
  return { ...ANY_STORE, prompt: view ? WORDS[view.kind].prompt : undefined };
}
