// What the command `plugboard` takes from the kit.
export { readCall, runAndExit, WIRING_HELP } from './command/command-line.js';
export { exportsOf, failedToLoad, loadContainer, type LoadedContainer } from './command/load-container.js';
export { UsageError } from './command/usage-error.js';

/** `check` and `graph`, which a server never loads. */
export const loadCommands = (): Promise<typeof import('./command/wiring-commands.js')> =>
  import('./command/wiring-commands.js');
