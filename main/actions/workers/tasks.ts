// The work that may run on another thread. Tasks that `inspect` does not need load on first use, for a quick start.

import { openKeystore } from '../../engine/open';
import { buildChain, buildChains, completeChain } from '../../engine/x509/chain';
import { inspectFiles } from '../inspection';

function lazy<Args extends unknown[], Value>(
  load: () => Promise<(...args: Args) => Value | Promise<Value>>,
): (...args: Args) => Promise<Value> {
  return async (...args) => (await load())(...args);
}

export const TASKS = {
  open: openKeystore,
  inspectFiles,
  draftFiles: lazy(async () => (await import('./draft-files')).draftFiles),
  unpackZip: lazy(async () => (await import('./unpack-zip')).unpackZip),
  rankRows: lazy(async () => (await import('./resemblance')).rankRows),
  readPasswordList: lazy(async () => (await import('./password-list')).readPasswordList),
  buildChain,
  buildChains,
  completeChain,
  describeChain: lazy(async () => (await import('../entries/chain-view')).describeChain),
  encode: lazy(async () => (await import('./encode-verified')).encodeVerified),
  generate: lazy(async () => (await import('./generate')).generate),
  readLists: lazy(async () => (await import('../../engine/revocation/read-list')).readLists),
  answerFromOcsp: lazy(async () => (await import('../../engine/revocation/ocsp')).answerFromOcsp),
  certificatesInReply: lazy(
    async () => (await import('../../engine/revocation/issuers')).certificatesInReply,
  ),
  packBackup: lazy(async () => (await import('../../library/backup/archive')).packBackup),
  unpackBackup: lazy(async () => (await import('../../library/backup/archive')).unpackBackup),
};

export type TaskName = keyof typeof TASKS;
export type TaskArgs<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>;
export type TaskValue<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export interface TaskMessage {
  ticket: number;
  name: TaskName;
  args: unknown[];
}

export function runTask({ name, args }: Omit<TaskMessage, 'ticket'>): Promise<unknown> {
  return (TASKS[name] as (...args: unknown[]) => Promise<unknown>)(...args);
}
