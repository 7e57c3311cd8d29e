// npm run setup
import { runScript, setUpForTests } from './setup/project.mjs';

await runScript(setUpForTests);
