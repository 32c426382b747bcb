// `npm run lesson` lists the lessons. `npm run lesson -- 3` compiles lesson 3 and runs it.
import { mkdirSync, writeFileSync } from 'node:fs';
import { buildPlugboardOnce, lessons, node, TSC } from './lesson-list.js';

const list = lessons.map(({ heading, name }) => `${heading.padEnd(50)}lessons/${name}.md`).join('\n');

function run({ name }) {
  buildPlugboardOnce();
  // Only this lesson is compiled, so a change that you left in another does not get in the way.
  const config = `lessons/dist/${name}.json`;
  mkdirSync('lessons/dist', { recursive: true });
  writeFileSync(config, JSON.stringify({ extends: '../tsconfig.json', include: [`../${name}.ts`] }));
  node(TSC, '--project', config, '--pretty', 'false');
  node('--enable-source-maps', `lessons/dist/${name}.js`);
}

const wanted = process.argv.slice(2).join(' ');
const lesson = lessons.find(({ number }) => number === Number(wanted));
if (lesson) {
  run(lesson);
} else if (wanted === '') {
  console.log(`${list}\n\nRead a lesson's page, and run its program with: npm run lesson -- 1`);
} else {
  console.error(`There is no lesson ${JSON.stringify(wanted)}. These are the lessons:\n\n${list}`);
  process.exitCode = 1;
}
