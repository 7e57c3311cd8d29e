export type OpenSslCommandName = 'pkcs12' | 'pkcs8' | 'rsa' | 'pkey' | 'x509' | 'genrsa' | 'req';

/** Runs one of OpenSSL's commands and gives its exit status, 0 or 1. */
export async function runOpenSslCommand(name: OpenSslCommandName, args: string[]): Promise<number> {
  process.stderr.write(`keyfold ${name} is not written yet (${args.length} arguments).\n`);
  return 1;
}
