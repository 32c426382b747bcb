// A run that is interrupted or killed gets no chance to tidy up, so a shell that outlives it does.
import { spawn } from 'node:child_process';

/** Runs the command once this process has ended, however it ends. Gives the function that calls it off. */
export function afterThisProcess(...command) {
  const script = ['-c', 'read -r _; "$@"', 'watchdog', ...command.map(String)];
  const shell = spawn('sh', script, { detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
  shell.on('error', () => {}).unref(); // Windows has no sh
  return () => void shell.kill('SIGKILL');
}

/** Makes sure that a child does not outlive this process. */
export function tethered(child) {
  if (child.pid) child.once('exit', afterThisProcess('kill', '-KILL', child.pid));
  return child;
}
