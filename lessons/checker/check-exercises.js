// Compiles exercises, and runs their checks in another process, because an exercise may hang or exit.
import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { TSC } from '../lesson-list.js';

const SHORTEST_LIMIT_MS = 3000;

/** For compile errors whose own words do not help a beginner. */
const ADVICE = [
  [/theTokenGives/, 'The token does not fit the type that it is injected into. For a list, use @multiInject.'],
  [/Action>>.*void/s, "A controller's method returns nothing. It answers by setting ctx.body."],
];

/** These exercises also have a check for the compiler, in checks/NAME.types.ts. If that fails, this is what it means. */
const TYPE_CHECKS = {
  '01-by-hand':
    'A parameter has JsonDatabase or ConsoleMailer as its type or its default, so Checkout still depends on that class.\n' +
    'Give the parameters the types BookDatabase and Mailer, and no defaults. Then any implementation fits.',
};

const typeCheckOf = (name) => `lessons/checker/checks/${name}.types.ts`;
const fileOf = (name) => `lessons/exercises/${name}.ts`;

/** Gives a map from the name of each exercise that is not done to what is wrong with it. */
export async function checkExercises(names, { showOutput = false } = {}) {
  const problems = new Map();
  const withoutProblem = () => names.filter((name) => !problems.has(name));
  for (const name of names) {
    if (!existsSync(fileOf(name))) problems.set(name, `The file is missing. Get it back: git restore ${fileOf(name)}`);
  }

  mkdirSync('lessons/dist', { recursive: true });
  const folder = mkdtempSync('lessons/dist/check-');
  try {
    // One error stops the compiler's output for all the files, so compile again without those that have one.
    while (withoutProblem().length > 0) {
      const errors = compile(withoutProblem(), folder);
      if (errors.size === 0) break;
      for (const [name, error] of errors) problems.set(name, error);
    }
    // If an exercise ends the process, a new process checks the rest.
    const waiting = withoutProblem();
    while (waiting.length > 0) {
      for (const problem of await runChecks(waiting, folder, showOutput)) {
        const name = waiting.shift();
        if (problem) problems.set(name, problem);
      }
    }
    return problems;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Gives a map from the name of each exercise that does not compile to its first error. */
function compile(names, folder) {
  const config = {
    extends: '../../tsconfig.json',
    compilerOptions: { outDir: '.', allowJs: true },
    include: [],
    files: names
      .flatMap((name) => [
        fileOf(name),
        `lessons/checker/checks/${name}.js`,
        TYPE_CHECKS[name] ? typeCheckOf(name) : [],
      ])
      .flat()
      .map((file) => `../../../${file}`),
  };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(config));
  const tsc = spawnSync(process.execPath, [TSC, '--project', folder, '--pretty', 'false'], { encoding: 'utf8' });
  if (tsc.status === 0) return new Map();

  // An error's further lines are indented, and the last of them is the most exact.
  const errors = (tsc.stdout || tsc.stderr || 'The compiler failed.').trim().split(/\r?\n(?! )/);
  const shorten = (error) => {
    const advice = ADVICE.find(([sign]) => sign.test(error))?.[1];
    return advice ? `${error.split(/\r?\n/)[0]}\n${advice}` : error.replace(/\r?\n(.*\r?\n)* */, '\n');
  };
  const own = names.flatMap((name) => {
    const error = errors.find((error) => error.startsWith(fileOf(name)));
    if (error) return [[name, shorten(error)]];
    return errors.some((error) => error.startsWith(typeCheckOf(name))) ? [[name, TYPE_CHECKS[name]]] : [];
  });
  // Otherwise the error is in a file that the exercises import.
  return new Map(own.length > 0 ? own : names.map((name) => [name, shorten(errors[0])]));
}

/** Gives a result for each exercise in order, as far as the process got: its problem, or `undefined` if it is done. */
async function runChecks(names, folder, showOutput) {
  const child = fork(new URL('run-checks.js', import.meta.url), [folder, ...names], {
    execArgv: ['--enable-source-maps'],
    stdio: ['ignore', showOutput ? 'inherit' : 'ignore', 'ignore', 'ipc'],
  });
  const results = [];
  const forkedAt = performance.now();
  let limit, timer;
  child.on('message', ({ started, problem }) => {
    clearTimeout(timer);
    // A machine that is slow to load the libraries gets more time.
    limit ??= Math.max(SHORTEST_LIMIT_MS, 2 * (performance.now() - forkedAt));
    if (started) timer = setTimeout(() => child.kill('SIGKILL'), limit);
    else results.push(problem);
  });
  await once(child, 'close');
  clearTimeout(timer);

  if (results.length === names.length) return results;
  if (!limit) return names.map(() => 'The checker could not load Plugboard. Build it again: npm run build');
  const lastProblem = child.killed
    ? 'Your code did not finish in time. Look for a loop or a wait that never ends.'
    : 'The program ended before the check was finished. Does your code call process.exit?';
  return [...results, lastProblem];
}
