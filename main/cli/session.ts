import { unlockLibrary } from '../actions/protection';
import { Workspace } from '../actions/workspace';
import { KeyfoldError, hasCode } from '../engine/errors';
import { tell, warn } from './output';
import { askNewPassword, askUntilRight, readSource } from './password-prompts';
import { canPrompt } from './prompt';
import { poolOptions } from './threads';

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
      if (error.code === 'setup-required') await this.unlock(await askNewPassword('New library password: '));
      else
        await askUntilRight(error.code === 'locked' ? 'Library password: ' : 'Recovery key: ', (secret) =>
          this.unlock(secret),
        );
      return work();
    }
  }

  private async unlock(secret: string): Promise<void> {
    if (this.workspace.library.vault.status().protection === null) this.workspace.newLibraryPassword = secret;
    else await unlockLibrary(this.workspace, secret);
    this.secret = secret;
  }
}
