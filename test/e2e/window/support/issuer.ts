import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { requireOpenSsl } from './read-back';

const CONFIG = `
[ca]
default_ca = issuer
[issuer]
database = index.txt
new_certs_dir = .
rand_serial = yes
unique_subject = no
default_md = sha256
copy_extensions = copy
policy = anything
[anything]
commonName = optional
[req]
distinguished_name = anything
string_mask = utf8only
`;

const KEYS = {
  'rsa-1024': ['rsa:1024'],
  'rsa-2048': ['rsa:2048'],
  'rsa-3072': ['rsa:3072'],
  'p-256': ['ec', '-pkeyopt', 'ec_paramgen_curve:P-256'],
  'p-384': ['ec', '-pkeyopt', 'ec_paramgen_curve:P-384'],
  ed25519: ['ed25519'],
};
const AUTHORITY = ['basicConstraints=critical,CA:TRUE', 'keyUsage=critical,keyCertSign,cRLSign'];
const CLIENT = ['keyUsage=critical,digitalSignature', 'extendedKeyUsage=clientAuth'];

export const daysFromNow = (days: number) => new Date(Date.now() + days * 86_400_000);
const timestamp = (days: number) =>
  daysFromNow(days)
    .toISOString()
    .replace(/[-:T]|\.\d+/g, '');

export interface Terms {
  /** Days from now; negative ones are past. */
  until?: number;
  from?: number;
  key?: keyof typeof KEYS;
  extensions?: string[];
  digest?: string;
}

/** A key and a certificate made by OpenSSL, with dates counted from today. */
export class Issued {
  private readonly folder: string;

  constructor(
    private readonly scratch: string,
    subject: string,
    {
      until = 365,
      from = Math.min(until - 730, -30),
      key = 'p-256',
      extensions = CLIENT,
      digest = 'sha256',
    }: Terms,
    private readonly issuer?: Issued,
  ) {
    requireOpenSsl();
    this.folder = mkdtempSync(join(scratch, 'issued-'));
    writeFileSync(join(this.folder, 'openssl.cnf'), CONFIG);
    writeFileSync(join(this.folder, 'index.txt'), '');
    const asked = extensions.flatMap((extension) => ['-addext', extension]);
    this.openssl(
      'req -new -config openssl.cnf -nodes -utf8 -keyout key.pem -out request.pem',
      '-newkey',
      ...KEYS[key],
      '-subj',
      subject,
      ...asked,
    );
    const signer = issuer
      ? ['-cert', issuer.certificatePath, '-keyfile', issuer.keyPath]
      : ['-selfsign', '-keyfile', this.keyPath];
    const period = ['-startdate', timestamp(from), '-enddate', timestamp(until)];
    this.openssl(
      'ca -batch -config openssl.cnf -notext -preserveDN -in request.pem -out certificate.pem',
      '-md',
      digest,
      ...signer,
      ...period,
    );
  }

  static root(scratch: string, name: string) {
    return new Issued(scratch, `/CN=${name}`, { from: -2000, until: 5000, extensions: AUTHORITY });
  }

  authority(name: string, terms: Terms = {}) {
    return this.issue(`/CN=${name}`, { from: -1500, until: 2500, extensions: AUTHORITY, ...terms });
  }

  issue(subject: string, terms: Terms = {}) {
    return new Issued(this.scratch, subject, terms, this);
  }

  get keyPath() {
    return join(this.folder, 'key.pem');
  }

  get certificatePath() {
    return join(this.folder, 'certificate.pem');
  }

  get certificate() {
    return readFileSync(this.certificatePath, 'utf8');
  }

  private get chain(): string {
    return this.certificate + (this.issuer?.chain ?? '');
  }

  /** Writes the key and the chain as a PFX. `options` are those of `openssl pkcs12`. */
  pfx(path: string, password: string, ...options: string[]) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(join(this.folder, 'chain.pem'), this.chain);
    this.openssl(
      'pkcs12 -export -inkey key.pem -in chain.pem',
      '-out',
      path,
      '-passout',
      `pass:${password}`,
      ...options,
    );
    return path;
  }

  private openssl(fixed: string, ...rest: string[]) {
    execFileSync('openssl', [...fixed.split(' '), ...rest], { cwd: this.folder, stdio: 'pipe' });
  }
}
