// npm start [-- FILE…]
import { openWindow, requireDisplay } from './runtime/window.mjs';
import { build, ensureNodeModules, ROOT, runScript } from './setup/project.mjs';
import { ensureSystemPackages, TO_RUN } from './setup/system-packages.mjs';

await runScript(() => {
  ensureNodeModules();
  build();
  requireDisplay('node out/main/cli.js');
  ensureSystemPackages(TO_RUN);
  // npm runs scripts in the checkout, but file arguments are relative to where the user typed them.
  process.chdir(process.env.INIT_CWD ?? '.');
  return openWindow(ROOT, process.argv.slice(2));
});
