import { unlockLibrary } from '../actions/protection';
import { Workspace } from '../actions/workspace';
import { KeyfoldError, hasCode } from '../engine/errors';
import { tell, warn } from './output';
import { readSource } from './password-prompts';
import { askNewSecret, askSecret, canPrompt } from './prompt';
import { poolOptions } from './threads';

const MAX_TRIES = 3;

/** One command's use of the library. */
export class Session {
  readonly workspace = new Workspace(poolOptions());
  /** What the user unlocked the library with. */
  secret: string | undefined;

  /** Opens the library for `work`, unlocked by `--unlock` if that was given. */
  static async run(
    unlockSource: string | undefined,
    work: (session: Session) => Promise<number>,
  ): Promise<number> {
    const session = new Session();
    session.workspace.onWarning = warn;
    try {
      if (unlockSource !== undefined) await session.unlock(await readSource(unlockSource));
      return await work(session);
    } finally {
      await session.workspace.close();
    }
  }

  /** Runs work that needs the library key, and asks on the terminal for whatever stands in its way. */
  async withKey<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (!hasCode(error, 'locked', 'recovery-required', 'setup-required')) throw error;
      if (!canPrompt()) throw new KeyfoldError(error.code, `${error.message} Pass --unlock to give it.`);
      if (error.code !== 'locked') tell(error.message);
      if (error.code === 'setup-required') await this.unlock(await askNewSecret('New library password: '));
      else await this.askToUnlock(error.code === 'locked' ? 'Library password: ' : 'Recovery key: ');
      return work();
    }
  }

  private async unlock(secret: string): Promise<void> {
    if (this.workspace.library.vault.status().protection === null) this.workspace.newLibraryPassword = secret;
    else await unlockLibrary(this.workspace, secret);
    this.secret = secret;
  }

  private async askToUnlock(question: string): Promise<void> {
    for (let tries = 1; ; tries++) {
      try {
        return await this.unlock(await askSecret(question));
      } catch (error) {
        if (!hasCode(error, 'wrong-password') || tries === MAX_TRIES) throw error;
        tell(error.message);
      }
    }
  }
}
