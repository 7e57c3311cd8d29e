// The syntax of openssl.cnf, as config(5) describes it.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readLimited } from '../../../actions/input-file';
import { KeyfoldError } from '../../../engine/errors';
import { decodeText } from '../../../engine/text/decode';
import { warn } from '../../output';
import { objectByName } from '../text/objects';

export type Setting = [name: string, value: string];

export const DEFAULT_SECTION = 'default';

const MAX_FILE_BYTES = 1 << 20;
/** OpenSSL's bound too. Variables that double one another would outgrow the memory. */
const MAX_VALUE_LENGTH = 65_536;
const MAX_INCLUDED_FILES = 100;

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', b: '\b', t: '\t' };
const QUOTED = String.raw`(["'${'`'}])((?:\\.|(?!\1)[^\\])*)(\1?)`;
const BEFORE_COMMENT = new RegExp(String.raw`^(?:${QUOTED}|\\.|[^#])*`, 's');
const TOKEN = new RegExp(String.raw`${QUOTED}|\\(.)|\$(?:\{([\w:]*)\}|\(([\w:]*)\)|(\w*(?:::\w+)?))`, 'gs');

export class Config {
  private readonly sections = new Map([[DEFAULT_SECTION, new Map<string, string>()]]);
  private current = DEFAULT_SECTION;
  private filesIncluded = 0;

  /** `name` is for messages. */
  constructor(
    text: string,
    readonly name: string,
  ) {
    this.parse(text, name);
  }

  static read(path: string): Config {
    return new Config(textOf(path), path);
  }

  /** The default section stands behind every other. */
  value(section: string, name: string): string | undefined {
    return (
      this.sections.get(section)?.get(name) ??
      (section === 'ENV' ? process.env[name] : undefined) ??
      this.sections.get(DEFAULT_SECTION)?.get(name)
    );
  }

  section(name: string): Setting[] {
    const settings = this.sections.get(name);
    if (settings) return [...settings];
    throw new KeyfoldError('not-found', `There is no section [${name}] in ${this.name}.`);
  }

  /** OpenSSL's names, and those that the file's oid_section adds. */
  oid(name: string): string | undefined {
    const own = this.sections.get(this.value(DEFAULT_SECTION, 'oid_section') ?? '')?.get(name);
    return objectByName(own?.replace(/^.*,\s*/, '') ?? name);
  }

  private parse(text: string, file: string): void {
    let pending = '';
    for (const [index, part] of [...text.split(/\r*\n|\r/), ''].entries()) {
      const continues = /(^|[^\\])\\$/.test(part);
      pending += continues ? part.slice(0, -1) : part;
      if (continues) continue;
      this.parseLine(pending, `${file}, line ${index + 1}`);
      pending = '';
    }
  }

  private parseLine(whole: string, place: string): void {
    if (whole.length > MAX_VALUE_LENGTH) throw new KeyfoldError('too-large', `${place} is too long.`);
    // Trimming also removes the byte order mark of a second file that was appended to the first.
    const line = BEFORE_COMMENT.exec(whole)?.[0].trim() ?? '';
    if (line === '' || line.startsWith(';') || line.startsWith('.pragma')) return;
    const heading = /^\[([^\]]*)\]/.exec(line)?.[1];
    if (heading !== undefined) return void this.open((this.current = heading.trim()));
    const included = /^\.include(?:\s*=\s*|\s+)(.+)$/.exec(line)?.[1];
    if (included) return this.include(this.expand(included, this.current, place), place);

    const [, section = this.current, name, value = ''] =
      /^(?:([^\s=:]+)::)?([^\s=]+)\s*=\s*(.*)$/s.exec(line) ?? [];
    // The line is not quoted: the file may be a key, or hold a password.
    if (!name) throw new KeyfoldError('invalid', `${place} is neither “name = value” nor “[section]”.`);
    const expanded = this.expand(value, section, place);
    // A name that repeats takes the later value, in the later place.
    this.open(section).delete(name);
    this.open(section).set(name, expanded);
  }

  private open(name: string): Map<string, string> {
    const settings = this.sections.get(name) ?? new Map<string, string>();
    this.sections.set(name, settings);
    return settings;
  }

  /** As in OpenSSL, a file that is not there is passed over. */
  private include(path: string, place: string): void {
    if (!existsSync(path)) return;
    const files = statSync(path).isDirectory()
      ? readdirSync(path)
          .filter((name) => /\.(cnf|conf)$/i.test(name))
          .map((name) => join(path, name))
      : [path];
    for (const file of files) {
      if (++this.filesIncluded > MAX_INCLUDED_FILES)
        throw new KeyfoldError('invalid', `${place}: the files include one another without end.`);
      this.parse(textOf(file), file);
    }
  }

  private expand(value: string, section: string, place: string): string {
    let added = 0;
    const variable = (reference: string): string => {
      const [name = '', from = section] = reference.split('::').reverse();
      const text = this.value(from, name);
      if (text === undefined)
        throw new KeyfoldError(
          'invalid',
          `${place} uses a variable that has no value. Write a dollar sign as \\$.`,
        );
      if ((added += text.length) > MAX_VALUE_LENGTH)
        throw new KeyfoldError('too-large', `${place} is too long.`);
      return text;
    };
    return value.replace(TOKEN, (_, ...groups: (string | undefined)[]) => {
      const [quote, quoted, end, escaped, braced, bracketed, bare] = groups;
      if (quote && !end)
        warn(`${place} has a lone ${quote}, which is left out. To keep it, write \\${quote}.`);
      if (quoted !== undefined) return quoted.replace(/\\(.)/gs, '$1');
      return escaped === undefined
        ? variable(braced ?? bracketed ?? bare ?? '')
        : (ESCAPES[escaped] ?? escaped);
    });
  }
}

function textOf(path: string): string {
  return decodeText(readLimited(path, MAX_FILE_BYTES));
}
