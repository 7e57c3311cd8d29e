import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { listEntries } from '../../main/actions/entries/rows';
import { exportEntries } from '../../main/actions/export/export-entries';
import { ImportBatch } from '../../main/actions/import/batch';
import { Workspace } from '../../main/actions/workspace';
import { createSelfSigned } from '../../main/engine/create/certificate';
import { generateKey } from '../../main/engine/create/key';
import { KeyfoldError } from '../../main/engine/errors';
import { encodePem } from '../../main/engine/pem/encode';
import { formWith } from './forms';
import { scratchFolder } from './paths';

export function memoryKeychain() {
  const keychain = {
    items: new Map(),
    denied: false,
    read: async (id) => allowed().get(id) ?? null,
    write: async (id, secret) => void allowed().set(id, secret),
    remove: async (id) => void allowed().delete(id),
  };
  function allowed() {
    if (keychain.denied) throw new KeyfoldError('keychain', 'The system keychain denied access.');
    return keychain.items;
  }
  return keychain;
}

/** Actions in this process, on a new library. `reopen` is a restart. */
export function testLibrary(folder = join(scratchFolder(), 'library'), keychain = memoryKeychain()) {
  const workspace = new Workspace({ folder, keychain });
  onTestFinished(() => workspace.close());
  const rows = () => listEntries(workspace);
  return {
    folder,
    keychain,
    workspace,
    rows,
    row: (id) => rows().find((row) => row.id === id),
    bundlePaths: () => readdirSync(join(folder, 'bundles')).map((name) => join(folder, 'bundles', name)),
    async reopen() {
      await workspace.close();
      return testLibrary(folder, keychain);
    },
    async import(paths, options = {}) {
      const batch = await ImportBatch.fromPaths(workspace, [paths].flat());
      return (await batch.run({ passwords: ['secret'], remember: true, ...options })).items;
    },
    /** Returns the one item's report. */
    async importText(text, options = {}) {
      const batch = ImportBatch.fromBytes(workspace, 'pasted.pem', Buffer.from(text));
      return (await batch.run({ remember: true, ...options })).items[0];
    },
    async export(id, choices = {}, sourcePasswords = []) {
      const file = join(scratchFolder(), 'export');
      const request = { ids: [id], choices: exportChoices(choices), sourcePasswords };
      const { results } = await exportEntries(workspace, request, async () => ({ file, overwrite: false }));
      return { bytes: readFileSync(file), text: readFileSync(file, 'utf8'), warnings: results[0].warnings };
    },
  };
}

export function exportChoices(choices = {}) {
  return {
    format: 'pem',
    profile: 'modern',
    includeChain: true,
    includeRoot: true,
    password: { kind: 'none' },
    ...choices,
  };
}

export const certificateForm = (commonName, fields = {}) => formWith({ commonName, ...fields });

/** A self-signed identity as PEM. Pass another's `privateKey` to share it. */
export async function makeIdentity(
  commonName,
  { from = new Date(), privateKey = undefined, ...fields } = {},
) {
  privateKey ??= await generateKey('p-256');
  const { der, sha256 } = await createSelfSigned(
    certificateForm(commonName, fields),
    privateKey,
    new Date(from),
  );
  const [key, certificate] = [encodePem('PRIVATE KEY', privateKey.pkcs8), encodePem('CERTIFICATE', der)];
  return { privateKey, key, certificate, pem: key + certificate, sha256, id: sha256.slice(0, 24) };
}

/** A library of `count` identities that came in one file. */
export async function libraryOf(count) {
  const library = testLibrary();
  const identities = await Promise.all(
    Array.from({ length: count }, (_, number) => makeIdentity(`client ${number}`)),
  );
  await library.importText(identities.map(({ pem }) => pem).join(''));
  return { ...library, identities, ids: identities.map(({ id }) => id) };
}

/** Writes `count` different identities into `folder`. */
export async function writeIdentities(folder, count, prefix = 'client') {
  const identities = [];
  for (let number = 0; number < count; number++) {
    const identity = {
      ...(await makeIdentity(`${prefix} ${number}`)),
      path: join(folder, `${prefix}-${number}.pem`),
    };
    writeFileSync(identity.path, identity.pem);
    identities.push(identity);
  }
  return identities;
}

/** Every file under a folder, by relative path. */
export function snapshot(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = files.map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.map((path) => [path.slice(folder.length + 1).replaceAll('\\', '/'), readFileSync(path, 'latin1')]),
  );
}

/** The files that hold what the user stored, without the history, caches and lock tickets. */
export function storedFiles(folder) {
  return Object.fromEntries(
    Object.entries(snapshot(folder)).filter(
      ([path]) => !/^(activity|index|last-backup|last-writer|locks)/.test(path),
    ),
  );
}
