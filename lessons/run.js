// `npm run lesson` lists the lessons. `npm run lesson -- 3` compiles lesson 3 and runs it.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';

const TSC = 'node_modules/typescript/bin/tsc';

const lessons = readdirSync('lessons')
  .filter((file) => /^\d.*\.md$/.test(file))
  .map((file) => ({
    number: parseInt(file, 10),
    name: basename(file, '.md'),
    heading: /(?<=^# ).*/.exec(readFileSync(`lessons/${file}`, 'utf8'))[0],
  }));
const list = lessons.map(({ heading, name }) => `${heading.padEnd(50)}lessons/${name}.md`).join('\n');

/** Ends this process too, if that one fails. */
function node(...args) {
  const { status } = spawnSync(process.execPath, args, { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

function run({ name }) {
  if (!existsSync('dist/src/index.js')) node(TSC); // the lessons import `plugboard`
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
