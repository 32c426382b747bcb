// The process that check-exercises.js starts. Its arguments are the folder of the compiled files, and their names.
import { mock } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { explainMistake } from '../../dist/kit/src/for-application.js';

const [folder, ...names] = process.argv.slice(2);
const load = (path) => import(pathToFileURL(`${folder}/${path}.js`).href);
const tellParent = (message) => new Promise((resolve) => process.send(message, resolve));
const { must, summaryOf, WrongAnswer } = await load('checker/wrong-answer');

async function runCheck(name) {
  const { check } = await load(`checker/checks/${name}`);
  await tellParent({ started: true }); // the time limit starts here, so it does not count loading the libraries
  const exported = await load(`exercises/${name}`);
  const requireExport = (_, key) => {
    must(exported[key] !== undefined, `The file must export a value named ${key}.`);
    return exported[key];
  };
  await check(new Proxy({}, { get: requireExport }));
}

function problemOf(error) {
  if (error instanceof WrongAnswer) return error.message;
  const explained = explainMistake(error); // such as a forgotten @inject
  if (explained) return explained;
  const line = /exercises[\\/][\w-]+\.ts:(\d+)/.exec(error?.stack)?.[1];
  return `Your code threw${line ? ` at line ${line}` : ''}: ${summaryOf(error)}`;
}

let fail;
process.on('uncaughtException', (error) => fail(error));
process.on('unhandledRejection', (error) => fail(error));
process.on('beforeExit', () => fail(new WrongAnswer('Your code waits for a promise that never ends.')));
console.error = console.warn = console.log; // the parent hides stderr, where Node writes stacks

for (const name of names) {
  const errors = [];
  await new Promise((stop) => {
    fail = (error) => stop(errors.push(error));
    runCheck(name).then(stop, fail);
  });
  await sleep(10); // a promise that the exercise did not await may still fail
  mock.reset();
  await tellParent({ problem: errors.map(problemOf)[0] });
}
process.exit(); // an exercise may have left a timer running
