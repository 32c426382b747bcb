// The guides have users' features import these files by relative path, so each keeps its place and these exports.
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { typecheck } from '../support/processes/typecheck.js';

const RELEASED = {
  'entities/dialect-of': 'dialectOf, type Dialect',
  'entities/table-of': 'tableOf',
  'src/cache/cache-handler': 'CacheHandler',
  'src/cache/memory-cache': 'MemoryCache',
  'src/contracts/cacheable':
    'Cacheable, CacheError, type CacheInfo, type CacheInfoProvider, type CacheReader, type CacheWriter, type Json',
  'src/contracts/constructor-example': 'ConstructorExample',
  'src/contracts/current-request': 'CurrentRequest',
  'src/contracts/database-adapter':
    'DatabaseAdapter, DatabaseError, DatabaseUnavailableError, ForeignKeyViolationError, InvalidQueryError, ' +
    'UnfitValueError, UniqueViolationError, type Cell, type Column, type Condition, type Criteria, type Row, ' +
    'type Table, type Values',
  'src/contracts/deadline': 'DeadlineError, withDeadline',
  'src/contracts/inject': 'inject, multiInject',
  'src/contracts/logger': 'Logger',
  'src/contracts/model-errors': 'DuplicateError, NotFoundError, OutdatedError, ValidationError, type FieldErrors',
  'src/contracts/renderable': 'Renderable',
  'src/contracts/scope-runner': 'ScopeRunner',
  'src/contracts/start-error': 'StartError',
  'src/forms/form-generator': 'FormGenerator',
  'src/forms/schema': 'constraintsOf, line, validate',
  'src/http/body': 'readForm, readJson',
  'src/http/parameters': 'parseUrlEncoded, readId, readQuery, type Parameters',
  'src/http/route': 'Route, route, type Action, type Context, type Operation',
  'src/models/validation': 'line, validate',
  'src/render/html': 'attributes, html, rawHtml, toHtml, type Attributes, type Content',
  'src/render/layout': 'Layout, NavLink, type Page',
  'src/render/wiring-notice': 'WiringNotice',
  'src/settings/environment': 'Environment',
  'src/users/user-model': 'UserModel',
};

test.each(Object.entries(RELEASED))('%s still has its values', async (path, names) => {
  const values = names.split(', ').filter((name) => !name.startsWith('type '));
  expect(Object.keys(await import(resolve(`${path}.ts`)))).toEqual(expect.arrayContaining(values));
});

test('a program that imports them all still compiles', () => {
  const program = join(scratchFolder(), 'program.mts');
  const imports = Object.entries(RELEASED).map(([path, names], index) => {
    const renamed = names.replace(/\w+(?=,|$)/g, `$& as $&${index}`);
    return `import { ${renamed} } from ${JSON.stringify(resolve(`dist/${path}.js`))};`;
  });
  writeFileSync(program, imports.join('\n'));

  expect(typecheck([program])).toEqual({ status: 0, output: '' });
});
