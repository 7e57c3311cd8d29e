import { toFailure } from '../../engine/errors';
import { type Command, UsageError } from './flags/flags';
import { helpText } from './flags/help';
import { parseFlags } from './flags/parse';
import { tell } from '../output';
import { warnIgnored } from './flags/ignored';
import { writeOutput } from './io/output';
import { requireSeedFiles, writeRandomFile } from './io/random-files';

export const OPENSSL_COMMANDS = {
  pkcs12: async () => (await import('./pkcs12/command')).pkcs12,
  pkcs8: async () => (await import('./keys/pkcs8')).pkcs8,
  rsa: async () => (await import('./keys/rsa')).rsa,
  pkey: async () => (await import('./keys/pkey')).pkey,
  x509: async () => (await import('./x509/command')).x509,
  genrsa: async () => (await import('./keys/genrsa')).genrsa,
  req: async () => (await import('./req/command')).req,
  ec: async () => (await import('./keys/ec')).ec,
  ecparam: async () => (await import('./keys/ecparam')).ecparam,
  genpkey: async () => (await import('./keys/genpkey')).genpkey,
  pkcs7: async () => (await import('./pkcs7')).pkcs7,
  crl2pkcs7: async () => (await import('./pkcs7')).crl2pkcs7,
  base64: async () => (await import('./base64')).base64,
  verify: async () => (await import('./verify/command')).verify,
} satisfies Record<string, () => Promise<Command>>;

type OpenSslCommandName = keyof typeof OPENSSL_COMMANDS;

async function run(name: OpenSslCommandName, args: string[]): Promise<number> {
  const command = await OPENSSL_COMMANDS[name]();
  const flags = parseFlags(command, args);
  if (flags.has('help')) {
    await writeOutput({ parts: [helpText(name, command)] });
    return 0;
  }
  warnIgnored(flags, ['provider-path'], 'as Keyfold has no providers');
  requireSeedFiles(flags);
  const status = await command.run(flags);
  await writeRandomFile(flags);
  return status;
}

/** Runs one of OpenSSL's commands and gives its exit status: 0, 1, or 2 for a certificate that `verify` refuses. */
export async function runOpenSslCommand(name: OpenSslCommandName, args: string[]): Promise<number> {
  try {
    return await run(name, args);
  } catch (error) {
    tell(`${name}: ${toFailure(error).message}`);
    if (error instanceof UsageError) tell(`${name}: Use -help for summary.`);
    return 1;
  }
}
