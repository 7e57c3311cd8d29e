import { join } from 'node:path';
import { build } from 'vite';
import { expect, it } from 'vitest';
import { allAnswers } from '../support/algorithm-answers';
import { RUNTIMES } from '../support/electron';
import { ROOT, scratchFolder } from '../support/paths';
import { mustRun } from '../support/tools';

it('every cipher and derivation gives the same bytes on BoringSSL as on OpenSSL', async () => {
  const outDir = scratchFolder();
  await build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true },
    build: {
      ssr: join(ROOT, 'test/support/algorithm-answers.ts'),
      target: 'node18',
      outDir,
      rolldownOptions: { output: { format: 'cjs', entryFileNames: 'answers.cjs' } },
    },
  });
  const { program, env } = RUNTIMES.find(({ name }) => name === 'Electron');
  const script = 'require("./answers.cjs").allAnswers().then((all) => console.log(JSON.stringify(all)))';
  const { text } = mustRun(program, ['-e', script], { cwd: outDir, env: { ...process.env, ...env } });
  expect(JSON.parse(text)).toEqual(await allAnswers());
});
