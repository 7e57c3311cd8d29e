import { readLimited } from '../../../actions/input-file';
import { KeyfoldError, hasCode } from '../../../engine/errors';
import { openKeystore } from '../../../engine/open';
import { parseMac } from '../../../engine/pbe/mac';
import { type Pfx, parsePfx } from '../../../engine/pkcs12/pfx';
import { PasswordTrials } from '../../../engine/reading/password-trials';
import { splitFile } from '../../../engine/reading/split';
import { tell, warn } from '../../output';
import { askIfPossible, askPassword } from '../../password-prompts';
import { inputName, passwordRequired } from '../io/input';
import type { Part } from '../io/output';
import type { Passwords } from '../io/pass-flags';
import { BagPrinter } from './bag-printer';
import type { Pkcs12Flags } from './flags';
import { macInfo } from './info';

function findPkcs12(path: string | undefined): Uint8Array {
  for (const item of splitFile(readLimited(path ?? '-'))) if (item.kind === 'pkcs12') return item.bytes;
  throw new KeyfoldError(
    'unrecognized',
    `${inputName(path)} is not a PKCS#12 file. To make one from it, add -export; to see what it holds, run keyfold inspect.`,
  );
}

/** Whether the MAC, if there is one to verify, is right. */
async function checkMac(
  { macData, authenticated }: Pfx,
  flags: Pkcs12Flags,
  trials: PasswordTrials,
): Promise<boolean> {
  const verifies = !flags.has('nomacver');
  if (!macData && verifies) warn('MAC is absent!');
  if (!macData || !(verifies || flags.has('info'))) return true;
  const mac = await parseMac(macData);
  if (flags.has('info')) for (const line of macInfo(mac)) tell(line);
  return !verifies || (await trials.open(trials.macLock(mac, authenticated))) !== null;
}

/** OpenSSL blames the password for every bad MAC. The full reader can often tell that the file is damaged instead. */
async function explainBadMac(bytes: Uint8Array, password: string): Promise<KeyfoldError> {
  const error: unknown = await openKeystore(bytes, { passwords: [password] }).catch(
    (fault: unknown) => fault,
  );
  if (hasCode(error, 'damaged')) return new KeyfoldError('damaged', `Mac verify error. ${error.message}`);
  const hasOwnPassword = hasCode(error, 'wrong-password') && error.details.part !== undefined;
  const advice = hasOwnPassword
    ? 'The password opens the contents, so the MAC has its own (add -twopass) or the file was changed (-nomacver reads it anyway).'
    : 'Check Caps Lock and the keyboard layout, and try again.';
  return new KeyfoldError('wrong-password', `Mac verify error: invalid password? ${advice}`);
}

export async function readPkcs12(flags: Pkcs12Flags, { passin, passout }: Passwords): Promise<Part[]> {
  const bytes = findPkcs12(flags.value('in'));
  const pfx = parsePfx(bytes);
  const macPassword = flags.has('twopass') ? await askPassword('Enter MAC Password:') : undefined;
  const password = passin ?? (await askIfPossible('Enter Import Password:'));
  // With no password and no terminal, the empty one is still worth trying.
  const trials = new PasswordTrials([password ?? '']);
  const macKeyring = macPassword === undefined ? trials : new PasswordTrials([macPassword]);
  const printer = new BagPrinter(flags, trials, passout);
  if (!(await checkMac(pfx, flags, macKeyring))) {
    throw password === undefined
      ? passwordRequired('-passin')
      : await explainBadMac(bytes, macPassword ?? password);
  }
  for (const safe of pfx.safes) await printer.printSafe(safe);
  for (const text of new Set([macKeyring, trials].flatMap((used) => [...used.quirks, ...used.warnings])))
    warn(text);
  return printer.parts;
}
