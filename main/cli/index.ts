import { useCodeCache } from './code-cache';

useCodeCache();

void import('./main').then(async ({ main }) => {
  const status = await main(process.argv.slice(2));
  process.exitCode ||= status;
});
