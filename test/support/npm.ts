import { npmCommand } from '../../scripts/runtime/programs.mjs';
import { mustRun } from './tools';

export function npm(cwd, ...args) {
  // Any attempt to compile fails.
  const env = {
    ...process.env,
    NODE_EXTRA_CA_CERTS: process.env.NPM_EXTRA_CA_CERTS ?? process.env.NODE_EXTRA_CA_CERTS,
    CC: 'false',
    CXX: 'false',
    NODE_ENV: undefined,
  };
  return mustRun(...npmCommand([...args, '--prefer-offline', '--no-audit', '--no-fund']), { cwd, env });
}
