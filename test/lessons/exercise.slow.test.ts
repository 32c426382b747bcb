import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { hints } from '../../lessons/checker/hints.js';
import { copyWithLessons } from './copy-with-lessons.js';
import { wrongAnswers } from './wrong-answers.js';

const names = readdirSync('lessons')
  .filter((file) => /^\d.*\.md$/.test(file))
  .map((file) => basename(file, '.md'));
// Readers edit lessons/exercises, so these tests have their own copy of the exercises as they are given.
const given = (name) => readFileSync(`test/lessons/given/${name}.ts.txt`, 'utf8');
const solution = (name) => readFileSync(`lessons/solutions/${name}.ts`, 'utf8');
const each = (textOf) => Object.fromEntries(names.map((name) => [name, textOf(name)]));

function withExercises(files) {
  const project = copyWithLessons();
  mkdirSync(join(project.folder, 'lessons/exercises'));
  for (const name of Object.keys(files)) {
    writeFileSync(join(project.folder, `lessons/exercises/${name}.ts`), files[name]);
  }
  return { ...project, exercise: (...args) => project.node('lessons/exercise.js', ...args) };
}

/** What the checker says of each of these exercises. It may say two lines, and no stack. */
function problemsOf(files, asked = Object.keys(files)) {
  const script = `import('./lessons/checker/check-exercises.js')
    .then(({ checkExercises }) => checkExercises(${JSON.stringify(asked)}))
    .then((problems) => console.log(JSON.stringify(Object.fromEntries(problems))))`;
  const problems: Record<string, string> = JSON.parse(withExercises(files).node('--eval', script).output);
  expect(Object.values(problems).filter((text) => /\n.*\n|node_modules|node:internal/.test(text))).toEqual([]);
  return problems;
}

// Only .ci/run sets NO_SKIPS. It runs in a clean checkout, where no reader has changed the exercises.
test.each(process.env.NO_SKIPS ? names : [])('test/lessons/given has a true copy of %s', (name) => {
  expect(given(name)).toBe(readFileSync(`lessons/exercises/${name}.ts`, 'utf8'));
});

test('each exercise compiles as given, and fails for what the reader has yet to write', () => {
  expect(Object.values(problemsOf(each(given)))).toEqual(
    [
      'does not use the mailer that it is given',
      'must export a value named Clock',
      'no setter named mailer',
      'must be a ConsoleMailer',
      'does not call the notify method',
      'Captive dependency',
      'With a second Footer bound',
      'must be free from 10 on',
      'has not connected the reader',
      'still asks for the Container',
      'must answer 204, but it answered 404',
      'Nothing is bound to GiftCardFactory',
    ].map((text) => expect.stringContaining(text)),
  );
});

test('with the solutions, all are done', () => {
  const { status, output } = withExercises(each(solution)).exercise();

  expect([status, output.match(/^done /gm)?.length]).toEqual([0, names.length]);
});

const mostWrongAnswers = Math.max(...names.map((name) => wrongAnswers[name].length));
test.each([...Array(mostWrongAnswers).keys()])('wrong answer %i of each exercise is told what is wrong', (index) => {
  const files = {};
  const expected = {};
  for (const name of names.filter((name) => index < wrongAnswers[name].length)) {
    const [right, wrong, message] = wrongAnswers[name][index];
    files[name] = solution(name).replace(right, wrong);
    expected[name] = expect.stringContaining(message);
  }

  expect(problemsOf(files)).toEqual(expected);
});

test('a file that hangs, exits, throws or does not compile gets its own message, and spoils no other', () => {
  const accidents = [
    ['for (;;);', 'did not finish in time'],
    ['await new Promise(() => {});', 'a promise that never ends'],
    ['process.exit(0);', 'process.exit'],
    ["throw new Error('Oops');", 'Your code threw at line 1: Oops'],
    ['throw undefined;', 'Your code threw: undefined'],
    [`${solution(names[5])}void Promise.reject(new Error('Not awaited'));`, 'Not awaited'],
    ['class {', 'error TS'],
    ["const text: number = 'one';", 'error TS2322'],
    ["void Promise.reject(new Error('Too late'));", 'must export a value named CardReader'],
  ];
  const files = Object.fromEntries(accidents.map(([code], index) => [names[index], code]));
  const [missing, solved] = names.slice(accidents.length);
  const asked = names.slice(0, accidents.length + 2);

  expect(problemsOf({ ...files, [solved]: `${solution(solved)}\nsetInterval(() => {}, 100);` }, asked)).toEqual({
    ...Object.fromEntries(accidents.map(([, text], index) => [names[index], expect.stringContaining(text)])),
    [missing]: expect.stringContaining('The file is missing'),
  });
});

test('with no number, it shows which are done, and what is wrong with the first that is not', () => {
  const [first, second, third] = names;
  const asProperty = solution(third)
    .replace(/set mailer.*get mailer.*?\}/s, 'mailer?: Mailer;')
    .replace('this.#mailer', 'this.mailer');
  const files = { [first]: solution(first), [second]: given(second), [third]: asProperty };
  const { status, output } = withExercises(files).exercise();

  expect([status, output.match(/(?<=^done +)\d+/gm)]).toEqual([1, ['1', '3']]);
  expect(output).toContain('lessons/exercises/02-container.ts\n  The file must export a value named Clock.');
});

test('with a number, it checks that one and shows what it prints', () => {
  const files = { '01-by-hand': 'class {', '02-container': `${solution('02-container')}console.log('Hello');` };
  const { exercise } = withExercises(files);

  expect(exercise('2')).toEqual({ status: 0, output: expect.stringMatching(/^Hello\nExercise 2 is done/) });
  expect(exercise('1')).toEqual({ status: 1, output: expect.stringContaining('01-by-hand.ts(1,') });
  expect(exercise('99')).toEqual({ status: 1, output: expect.stringContaining('There is no exercise "99"') });
});

test('each exercise has a hint', () => {
  expect(Object.keys(hints).map(Number)).toEqual(names.map((name) => parseInt(name, 10)));
  expect(withExercises({}).exercise('3', '--hint')).toEqual({
    status: 0,
    output: `Hint for exercise 3: ${hints[3]}\n`,
  });
});
