import { useCodeCache } from './code-cache';

useCodeCache();

// A reader that stops early, as `head` does, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = 1;
});

void import('./main').then(async ({ main }) => {
  const status = await main(process.argv.slice(2));
  process.exitCode ||= status;
});
