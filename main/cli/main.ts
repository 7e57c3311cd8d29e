import { version } from '../../package.json';
import { toFailure } from '../engine/errors';
import { UsageError } from './arguments';
import { complain, print } from './output';

interface Command {
  summary: string;
  load(): Promise<{ run(args: string[]): Promise<number> }>;
}

/** Each command's code loads only when it runs, so that none pays for another's libraries. */
const COMMANDS: Record<string, Command> = {
  app: { summary: 'Open the window', load: () => import('./commands/app') },
  inspect: { summary: 'Show what is in files', load: () => import('./commands/inspect') },
  convert: {
    summary: 'Merge files and write them in another format',
    load: () => import('./commands/convert'),
  },
  import: { summary: 'Add files, folders or ZIPs to the library', load: () => import('./commands/import') },
  list: { summary: 'List or search the library', load: () => import('./commands/list') },
  show: { summary: 'Show one entry', load: () => import('./commands/show') },
  export: {
    summary: 'Write an entry as PFX, PEM, PKCS#8, JKS and more',
    load: () => import('./commands/export'),
  },
  edit: {
    summary: 'Rename, tag or annotate an entry, or restore it from the trash',
    load: () => import('./commands/edit'),
  },
  remove: { summary: 'Move an entry to the trash', load: () => import('./commands/remove') },
  create: {
    summary: 'Make a certificate, an authority or a request',
    load: () => import('./commands/create'),
  },
  sign: { summary: 'Sign a request with an authority of the library', load: () => import('./commands/sign') },
  renew: {
    summary: 'Renew a certificate that the library’s keys signed',
    load: () => import('./commands/renew'),
  },
  system: {
    summary: 'List, install, remove or import identities of the OS store',
    load: () => import('./commands/system'),
  },
  check: { summary: 'Ask issuers whether certificates are revoked', load: () => import('./commands/check') },
  probe: {
    summary: 'Ask a server which certificate it wants, or try one',
    load: () => import('./commands/probe'),
  },
  use: { summary: 'Put one identity in the OS store for a while', load: () => import('./commands/use') },
  log: { summary: 'Show what was done with an entry, and when', load: () => import('./commands/log') },
  verify: {
    summary: 'Check every file of the library, or a certificate’s chain',
    load: () => import('./commands/verify'),
  },
  doctor: { summary: 'Check that Keyfold works on this computer', load: () => import('./commands/doctor') },
  backup: { summary: 'Write the library to one encrypted file', load: () => import('./commands/backup') },
  restore: { summary: 'Merge a backup into the library', load: () => import('./commands/restore') },
  'recovery-key': { summary: 'Print the recovery key', load: () => import('./commands/recovery-key') },
  'library-password': {
    summary: 'Set, change or remove the library password',
    load: () => import('./commands/library-password'),
  },
};

const OPENSSL_COMMANDS = [
  'pkcs12',
  'pkcs8',
  'rsa',
  'pkey',
  'x509',
  'genrsa',
  'req',
  'ec',
  'ecparam',
  'genpkey',
  'pkcs7',
  'crl2pkcs7',
  'base64',
  'verify',
] as const;

/** `verify` is the library's check, unless it is given a file or one of OpenSSL's flags. */
function verifiesLibrary(args: string[]): boolean {
  return args.every((argument, index) => /^(--|-h$)/.test(argument) || args[index - 1] === '--unlock');
}

function overview(): string {
  const lines = Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(18)}${summary}`);
  return [
    'Usage: keyfold COMMAND [OPTIONS]',
    '',
    ...lines,
    '',
    `With OpenSSL's flags: ${OPENSSL_COMMANDS.join(', ')}`,
    '',
    '"keyfold COMMAND --help" lists the options of a command.',
    '',
  ].join('\n');
}

async function dispatch([name, ...args]: string[]): Promise<number> {
  if (name === undefined) throw new UsageError('Give a command.', overview());
  const [topic] = args;
  if (name === 'help' && topic !== undefined) return dispatch([topic, '--help']);
  if (['help', '--help', '-help', '-h', 'version', '--version'].includes(name)) {
    print(name.endsWith('version') ? `${version}\n` : overview());
    return 0;
  }
  const openSslName = OPENSSL_COMMANDS.find((candidate) => candidate === name);
  if (openSslName && !(name === 'verify' && verifiesLibrary(args)))
    return (await import('./openssl')).runOpenSslCommand(openSslName, args);
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (command) return (await command.load()).run(args);
  const missing = (await import('./openssl/flags/advice')).missingCommand(name);
  throw new UsageError(missing ?? `There is no command “${name}”.`, missing ? '' : overview());
}

/** Returns the exit status: 0, 1 if anything failed, 2 for wrong usage. */
export async function main(args: string[]): Promise<number> {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that stops early, as `head` does, is no failure.
    if (error.code !== 'EPIPE') process.exitCode = 1;
  });
  try {
    return await dispatch(args);
  } catch (error) {
    if (!(error instanceof UsageError)) {
      complain(toFailure(error).message);
      return 1;
    }
    complain(error.message);
    process.stderr.write(error.help ?? `"keyfold ${args[0]} --help" lists the options.\n`);
    return 2;
  }
}
