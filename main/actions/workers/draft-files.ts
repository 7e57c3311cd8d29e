import { type Result, attempt } from '../../engine/errors';
import { openKeystore } from '../../engine/open';
import { narrowPasswords } from '../../engine/reading/guessing';
import { type Draft, draftBundle } from '../../library/keeping/draft';
import { type InputFile, readInput } from '../input-file';

export interface DraftJob {
  name: string;
  input: InputFile;
  passwords: string[];
  /** Tried after them and before the guesses that all files share. */
  likely: string[];
}

/** Opens the files together, so that their key derivations share SIMD lanes. The drafts hold no decrypted key. */
export function draftFiles(jobs: DraftJob[], remember: boolean, guesses: string[]): Promise<Result<Draft>[]> {
  return Promise.all(
    jobs.map(({ name, input, passwords: given, likely }) =>
      attempt(async () => {
        const bytes = readInput(input);
        const passwords = await narrowPasswords(bytes, given, [...likely, ...guesses]);
        return draftBundle(await openKeystore(bytes, { passwords }), {
          name,
          bytes,
          origin: 'imported',
          remember,
        });
      }),
    ),
  );
}
