// Replays a Dockerfile with no container engine: each stage is an empty folder, and this machine's Node stands in for
// the base image.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, posix, relative } from 'node:path';

const linesOf = (file) => readFileSync(file, 'utf8').match(/^[^#\n].*/gm);

/** Copies what .dockerignore lets through. The last rule that names a path, or a folder above it, decides. */
function copyContext(project, context) {
  const rules = linesOf(join(project, '.dockerignore')).map((line) => {
    const path = line.replace(/^!/, '');
    const pattern = new RegExp(`^${path.replaceAll('.', '\\.').replaceAll('*', '[^/]*')}(/|$)`);
    return { path, pattern, keeps: line.startsWith('!') };
  });
  function filter(source) {
    const path = relative(project, source);
    const leadsToKept = path === '' || rules.some((rule) => rule.keeps && rule.path.startsWith(`${path}/`));
    return leadsToKept || (rules.findLast(({ pattern }) => pattern.test(path))?.keeps ?? true);
  }
  cpSync(project, context, { recursive: true, filter });
}

/** Builds the Dockerfile of the folder `project` inside `scratch`, and gives its last stage. */
export function replayDockerfile(project, scratch) {
  const context = join(scratch, 'context');
  copyContext(project, context);
  const stages = new Map();
  let stage;
  const inside = (path, { root, workdir } = stage) => join(root, posix.resolve(workdir, path));
  const instructions = {
    FROM(text) {
      stage = { root: join(scratch, `stage-${stages.size}`), workdir: '/', env: {} };
      stages.set(text.split(' AS ')[1], stage);
    },
    WORKDIR(path) {
      stage.workdir = path;
      stage.cwd = inside('.');
      mkdirSync(stage.cwd, { recursive: true });
    },
    COPY(text) {
      const paths = text.split(' ');
      const from = text.startsWith('--from=') && stages.get(paths.shift().slice('--from='.length));
      const target = inside(paths.pop());
      for (const source of paths.map((path) => (from ? inside(path, from) : join(context, path)))) {
        const copy = statSync(source).isDirectory() ? target : join(target, basename(source));
        cpSync(source, copy, { recursive: true, verbatimSymlinks: true });
      }
    },
    RUN: (command) => execSync(command, { cwd: stage.cwd, env: { ...process.env, ...stage.env }, stdio: 'inherit' }),
    ENV: (text) => Object.assign(stage.env, Object.fromEntries(text.split(' ').map((pair) => pair.split('=')))),
    USER: (text) => ([stage.uid, stage.gid] = text.split(':').map(Number)),
    VOLUME: (path) => (stage.volume = inside(path)),
    EXPOSE: (port) => assert.equal(port, stage.env.PORT),
    HEALTHCHECK: (text) => (stage.healthCheck = JSON.parse(text.split(' CMD ')[1])),
    CMD: (text) => (stage.command = JSON.parse(text)),
  };

  // Only root can be someone else.
  const user = process.getuid() === 0 ? '1000:1000' : `${process.getuid()}:${process.getgid()}`;
  for (const line of linesOf(join(project, 'Dockerfile'))) {
    const [, name, text] = /^(\S+) (.*)/.exec(line);
    assert.ok(instructions[name], `scripts/replay-dockerfile.js cannot replay ${name}.`);
    instructions[name](text.replaceAll('1000:1000', user));
  }
  return stage;
}
