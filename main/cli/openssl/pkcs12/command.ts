import { type Command, UsageError, namesOf } from '../flags/flags';
import { warnIgnored } from '../flags/ignored';
import { writeOutput } from '../io/output';
import { type Passwords, readOptionalPassword } from '../io/pass-flags';
import { COMMON_FLAGS, EXPORT_FLAGS, type Pkcs12Flags, READ_FLAGS } from './flags';

/** -password stands in for whichever of -passin and -passout is about the PKCS#12 file. */
async function readPkcs12Passwords(flags: Pkcs12Flags): Promise<Passwords> {
  const own = flags.has('export') ? 'passout' : 'passin';
  if (flags.has('twopass') && flags.has(own, 'password', 'pass')) {
    throw new UsageError(
      `Option -twopass cannot be used with -${own} or -password: it asks for both passwords.`,
    );
  }
  const read = (name: keyof Passwords): Promise<string | undefined> =>
    readOptionalPassword((name === own ? flags.value('password', 'pass') : undefined) ?? flags.value(name));
  return { passin: await read('passin'), passout: await read('passout') };
}

async function run(flags: Pkcs12Flags): Promise<0 | 1> {
  const isExport = flags.has('export');
  warnIgnored(
    flags,
    isExport ? namesOf(READ_FLAGS) : namesOf(EXPORT_FLAGS),
    isExport ? 'with -export' : 'without -export',
  );
  const passwords = await readPkcs12Passwords(flags);
  const parts = isExport
    ? [await (await import('./export')).exportPkcs12(flags, passwords)]
    : await (await import('./read')).readPkcs12(flags, passwords);
  await writeOutput({ path: flags.value('out'), parts, ownerOnly: true });
  return 0;
}

export const pkcs12: Command = {
  summary: 'Turn a PKCS#12 (.pfx, .p12) file into PEM or, with -export, make one.',
  sections: { Options: COMMON_FLAGS, Reading: READ_FLAGS, 'With -export': EXPORT_FLAGS },
  run,
};
