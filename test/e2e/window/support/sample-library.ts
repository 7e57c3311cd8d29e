import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { Keyfold } from '../../support/keyfold';
import { Issued, type Terms } from './issuer';

const PASSWORD = 'sample';

const ISSUERS = {
  tax: { name: 'Example Tax Authority', tag: 'e-invoicing' },
  bank: { name: 'Example Bank Client CA', tag: 'Banking' },
  devices: { name: 'Example Device CA', tag: 'VPN' },
  customs: { name: 'Example Customs CA', tag: 'Customs' },
};

type Sample = [
  name: string,
  subject: string,
  issuer: keyof typeof ISSUERS,
  until: number,
  key?: Terms['key'],
];

const FEATURED: Sample[] = [
  ['Northwind payroll', '/O=Northwind/CN=payroll.northwind.example', 'bank', -3, 'rsa-2048'],
  [
    'Harbour Foods e-invoicing',
    '/C=ES/L=Valencia/OU=Accounts/organizationIdentifier=VATES-B00000000/CN=Harbour Foods S.L./emailAddress=accounts@harbour.example',
    'tax',
    6,
    'rsa-2048',
  ],
  ['Fabrikam VPN', '/CN=vpn-017.fabrikam.example', 'devices', 19],
  ['Contoso payments API', '/CN=api.contoso.example', 'bank', 27, 'rsa-2048'],
  [
    'Alpine Dairy e-invoicing',
    '/C=AT/organizationIdentifier=VATAT-U00000000/CN=Alpine Dairy GmbH',
    'tax',
    38,
    'rsa-2048',
  ],
  ['Staging mTLS', '/CN=staging.internal.example', 'devices', 44, 'ed25519'],
  ['Tailspin customs portal', '/C=BR/CN=Tailspin Logistics:11222333000181', 'customs', 51, 'p-384'],
  ['例示商事 電子申告', '/C=JP/CN=例示商事株式会社', 'tax', 58],
  ['Litware EDI gateway', '/CN=edi.litware.example', 'bank', 63],
  [
    'Παράδειγμα Ναυτιλιακή',
    '/C=GR/organizationIdentifier=VATEL-000000019/CN=Example Shipping S.A.',
    'customs',
    70,
  ],
  ['Woodgrove reporting', '/CN=reports.woodgrove.example', 'bank', 76, 'p-384'],
  ['Adatum customs portal', '/C=CL/serialNumber=12345670-K/CN=Adatum Freight', 'customs', 81],
];

const COMPANIES = [
  'Proseware',
  'Wingtip',
  'Lucerne',
  'Relecloud',
  'Trey',
  'Coho',
  'Lamna',
  'Fincher',
  'Munson',
  'Bellows',
];
const SERVICES: [string, keyof typeof ISSUERS][] = [
  ['e-invoicing', 'tax'],
  ['VAT returns', 'tax'],
  ['payments', 'bank'],
  ['VPN', 'devices'],
  ['customs', 'customs'],
  ['payroll', 'tax'],
];

function filler(count: number): Sample[] {
  const all = SERVICES.flatMap(([service, issuer]) =>
    COMPANIES.map((company) => ({ company, service, issuer })),
  );
  return all.slice(0, count).map(({ company, service, issuer }, index) => [
    `${company} ${service}`,
    `/O=${company} Example Ltd/CN=${company} ${service}`,
    issuer,
    // Scattered unevenly over the year, as real expiries are.
    85 + ((index * index * 37 + index * 11) % 283),
  ]);
}

/** Fills the library with made-up entries whose dates are counted from today. `more` is how many beyond a screenful. */
export async function fillSampleLibrary(app: Keyfold, more: number) {
  const root = Issued.root(app.folder, 'Example Government Root');
  const issuers = Object.fromEntries(
    Object.entries(ISSUERS).map(([id, { name }]) => [id, root.authority(name)]),
  );
  const make = ([name, subject, issuer, until, key]: Sample, ...options: string[]) => {
    const file = `${name.toLowerCase().replaceAll(' ', '-')}-${new Date().getFullYear() + Math.round(until / 365) - 2}.pfx`;
    return issuers[issuer]
      .issue(subject, { until, key })
      .pfx(join(app.folder, 'sample', file), PASSWORD, '-name', name, ...options);
  };

  const replaced: Sample[] = FEATURED.slice(8).map(([name, subject, issuer, until]) => [
    name,
    subject,
    issuer,
    until - 700,
  ]);
  const samples = [...FEATURED, ...filler(more), ...replaced];
  for (const [id, { tag }] of Object.entries(ISSUERS)) {
    const files = samples
      .filter((sample) => sample[2] === id)
      .map((sample) => (sample === FEATURED[1] ? make(sample, '-legacy') : make(sample)));
    await app.importFiles(files, PASSWORD, { tags: [tag] });
  }
  await app.importFiles([root, ...Object.values(issuers)].map(({ certificatePath }) => certificatePath));

  // Elsewhere this would be the real store of whoever runs the tests.
  if (process.platform === 'linux') {
    const ids = (await app.rows())
      .filter(({ name }) => /Harbour|Fabrikam|Tailspin/.test(name))
      .map(({ id }) => id);
    await app.call('system:install', { ids, nonExportable: false, sourcePasswords: [] });
    const stranger = make(['Old laptop VPN', '/CN=laptop-04.fabrikam.example', 'devices', 12]);
    execFileSync('pk12util', [
      '-d',
      `sql:${(await app.environment()).KEYFOLD_NSS_DB}`,
      '-i',
      stranger,
      '-W',
      PASSWORD,
    ]);
  }
  return { issuers };
}
