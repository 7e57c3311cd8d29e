// Runs the engine in a process of its own, since vitest does not start on Electron's Node. JSON in, JSON out.

import { readFileSync } from 'node:fs';
import { createSelfSigned } from '../../../main/engine/create/certificate';
import { generateKey } from '../../../main/engine/create/key';
import { createRequest } from '../../../main/engine/create/request';
import { attempt } from '../../../main/engine/errors';
import { openKeystore } from '../../../main/engine/open';
import { encodePem } from '../../../main/engine/pem/encode';

async function make({ form, now, keyPem }) {
  const key = keyPem
    ? (await openKeystore(Buffer.from(keyPem), { passwords: [] })).keys[0]
    : await generateKey(form.keyKind);
  return {
    key: encodePem('PRIVATE KEY', key.pkcs8),
    certificate: encodePem('CERTIFICATE', (await createSelfSigned(form, key, new Date(now))).der),
    request: encodePem('CERTIFICATE REQUEST', (await createRequest(form, key)).der),
  };
}

const jobs = Object.entries(JSON.parse(readFileSync(0, 'utf8')));
Promise.all(jobs.map(async ([name, job]) => [name, await attempt(() => make(job))])).then((results) =>
  process.stdout.write(JSON.stringify(Object.fromEntries(results))),
);
