import { warn } from '../../output';
import type { Flags } from './flags';

/** In OpenSSL's words: `Warning: -name option ignored without -export`. */
export function warnIgnored<Name extends string>(flags: Flags<Name>, names: Name[], when: string): void {
  for (const name of names) {
    const flag = flags.last(name);
    if (flag) warn(`${flags.spelling(flag)} option ignored ${when}`);
  }
}
