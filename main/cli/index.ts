import { main } from './main';

// A reader that stops early, as `head` does, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = 1;
});

void main(process.argv.slice(2)).then((status) => {
  process.exitCode ||= status;
});
