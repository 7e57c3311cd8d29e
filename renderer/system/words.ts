import { t } from '../../common/language/translate';
import type { SystemView } from '../../preload/contract';

/** Who can use what is installed, by the programs' names: few people know what their system's store is called. */
interface StoreWords {
  willServe: string;
  ready: string;
  readyMany: string;
  /** What the system will ask when a program first uses a key. */
  prompt?: string;
}

const MACOS_PROMPT = t(
  'The first time a program uses a certificate, macOS asks for the password that you log in to this Mac with. Choose Always Allow, and it does not ask again.',
);

const WORDS: Record<SystemView['kind'], StoreWords> = {
  windows: {
    willServe: t('Chrome, Edge and Outlook can use what you install here.'),
    ready: t('Chrome, Edge and Outlook can use it now.'),
    readyMany: t('Chrome, Edge and Outlook can use them now.'),
  },
  macos: {
    willServe: t('Safari, Chrome and Mail can use what you install here.'),
    ready: t('Safari, Chrome and Mail can use it now.'),
    readyMany: t('Safari, Chrome and Mail can use them now.'),
    prompt: MACOS_PROMPT,
  },
  nss: {
    willServe: t('Chrome and Edge can use what you install here. Firefox keeps a list of its own.'),
    ready: t('Chrome and Edge can use it now.'),
    readyMany: t('Chrome and Edge can use them now.'),
  },
};

/** Keyfold cannot know which programs read a store that the user has named. */
const ANY_STORE: StoreWords = {
  willServe: t('Browsers and mail programs that read your certificate store can use what you install here.'),
  ready: t('Browsers and mail programs that read your certificate store can use it now.'),
  readyMany: t('Browsers and mail programs that read your certificate store can use them now.'),
};

export function wordsFor(view: SystemView | null): StoreWords {
  if (view?.isDefault) return WORDS[view.kind];
  return { ...ANY_STORE, prompt: view ? WORDS[view.kind].prompt : undefined };
}
