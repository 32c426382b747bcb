// `npm run exercise` checks all the exercises, and `npm run exercise -- 3` checks one. `--hint` prints a hint.
import { checkExercises } from './checker/check-exercises.js';
import { hints } from './checker/hints.js';
import { buildPlugboardOnce, lessons } from './lesson-list.js';

const args = process.argv.slice(2);
const wantsHint = args.includes('--hint') || process.env.npm_config_hint === 'true'; // npm keeps a flag that has no -- before it
const wanted = args.filter((arg) => arg !== '--hint').join(' ');

function check(chosen) {
  buildPlugboardOnce();
  const names = chosen.map(({ name }) => name);
  return checkExercises(names, { showOutput: chosen.length === 1 });
}

function printHint({ number }) {
  console.log(`Hint for exercise ${number}: ${hints[number]}`);
}

function printProblem({ number, name }, problem) {
  console.log(`Exercise ${number} is not done yet. Edit lessons/exercises/${name}.ts`);
  console.log(problem.replace(/^ */gm, '  '));
  process.exitCode = 1;
}

async function checkOne(lesson) {
  const problem = (await check([lesson])).get(lesson.name);
  if (problem) return printProblem(lesson, problem);
  const next = lessons[lessons.indexOf(lesson) + 1];
  console.log(`Exercise ${lesson.number} is done.${next ? ` Next: lessons/${next.name}.md` : ''}`);
}

async function checkAll() {
  const problems = await check(lessons);
  for (const { name, heading } of lessons) console.log(`${problems.has(name) ? 'to do' : 'done '}  ${heading}`);
  console.log();
  const first = lessons.find(({ name }) => problems.has(name));
  if (!first) return console.log('All the exercises are done.');
  printProblem(first, problems.get(first.name));
  if (wantsHint) printHint(first);
  else console.log(`\nFor a hint: npm run exercise -- ${first.number} --hint`);
}

const lesson = lessons.find(({ number }) => number === Number(wanted));
if (wanted === '') {
  await checkAll();
} else if (!lesson) {
  console.error(`There is no exercise ${JSON.stringify(wanted)}. Give a number from 1 to ${lessons.length}.`);
  process.exitCode = 1;
} else if (wantsHint) {
  printHint(lesson);
} else {
  await checkOne(lesson);
}
