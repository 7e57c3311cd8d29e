import { app } from 'electron';
import { checkComputer, hasFailed } from '../actions/doctor/doctor';
import { Workspace } from '../actions/workspace';

/** `--doctor` prints the report of `keyfold doctor` and opens no window. Only so can a packaged app's runtime be checked. */
export const isDoctorRun = (): boolean => app.commandLine.hasSwitch('doctor');

export async function runDoctor(workerScript: string): Promise<void> {
  const mayChangeStore = app.commandLine.hasSwitch('system-store');
  const report = await checkComputer(new Workspace({ workerScript }), { mayChangeStore });
  process.stdout.write(report.text, () => app.exit(hasFailed(report) ? 1 : 0));
}
