import { type Result, attempt } from '../../engine/errors';
import { openKeystore } from '../../engine/open';
import { type Draft, draftBundle } from '../../library/keeping/draft';
import { type InputFile, readInput } from '../input-file';

export interface DraftJob {
  name: string;
  input: InputFile;
  passwords: string[];
}

/** Opens the files together, so that their key derivations share SIMD lanes. The drafts hold no decrypted key. */
export function draftFiles(jobs: DraftJob[], remember: boolean): Promise<Result<Draft>[]> {
  return Promise.all(
    jobs.map(({ name, input, passwords }) =>
      attempt(async () => {
        const bytes = readInput(input);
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
