import * as current from 'inversify';
import * as version710 from 'inversify-7.10';
import * as version711 from 'inversify-7.11';
import * as version82 from 'inversify-8.2';
import { describe, expect, test } from 'vitest';
import { explainMistake } from '../../src/inversify/explain-mistake.js';

function thrownBy(mistake) {
  try {
    mistake();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}

const explanationOf = (mistake) => explainMistake(thrownBy(mistake));
const HERE = String.raw`at \S*explain-mistake\.test\.ts:\d+`;

describe.for([
  ['7.10', version710],
  ['7.11', version711],
  ['8.2', version82],
  ['as installed', current],
])('Inversify %s', ([, { Container, decorate, inject, named, optional }]) => {
  /** Binds a class with three parameters, after `decorators` have been put on them. */
  const signUpWith =
    (decorators = {}) =>
    () => {
      class SignUp {
        constructor(
          readonly log,
          readonly mailer,
          readonly clock,
        ) {}
      }
      for (const [slot, decorator] of Object.entries(decorators))
        decorate(decorator, SignUp, isNaN(slot) ? slot : +slot);
      new Container().bind(SignUp).toSelf();
    };
  const some = () => inject('Some');

  test('a parameter with no @inject is named, with its class and the cure', () => {
    expect(explanationOf(signUpWith({ 0: some(), 1: some() }))).toMatch(
      /^Missing @inject: SignUp .*parameter 3 .*\n.*@inject\(TOKEN\).*@unmanaged/,
    );
  });

  test.for<[string, () => object, string]>([
    ['no decorator at all', () => ({}), 'parameters 1, 2 and 3 of its constructor.'],
    ['a gap before a decorator', () => ({ 2: some() }), 'parameters 1 and 2 of its constructor.'],
    ['only @optional', () => ({ 0: some(), 1: optional(), 2: some() }), 'parameter 2 of its constructor.'],
    [
      'only @named',
      () => ({ 0: named('a'), 1: some(), 2: some(), van: named('a') }),
      'parameter 1 of its constructor, and none on its property van.',
    ],
  ])('so is each of a class with %s', ([, decorators, places]) => {
    expect(explanationOf(signUpWith(decorators()))).toContain(`SignUp has none on ${places}\n`);
  });

  test('@inject on a method', () => {
    function onMethod() {
      class SignUp {
        @inject('Mailer') setMailer() {}
      }
      return SignUp;
    }
    expect(explanationOf(onMethod)).toMatch(/SignUp has one on its method setMailer\.\n.*write a setter/);
  });

  test('a field that was compiled with standard decorators', () => {
    expect(explanationOf(() => some()(undefined, { kind: 'field', name: 'mailer' }))).toMatch(
      new RegExp(`${HERE}.*\\n.*"experimentalDecorators": true`),
    );
  });

  test.for<[string, (binding) => unknown, string]>([
    ['to(undefined)', (binding) => binding.to(undefined), 'import each other'],
    ['to(a token)', (binding) => binding.to(Symbol('Smtp')), 'toService'],
  ])('%s is given its line and its cure', ([, mistake, cure]) => {
    expect(explanationOf(() => mistake(new Container().bind('Mailer')))).toMatch(
      new RegExp(`^Not a class: .*${HERE}.*\\n.*${cure}`),
    );
  });
});

test('a class that is used before it is defined, also when another error wraps that one', () => {
  const cause = thrownBy(() => {
    const early = () => Mailer;
    early();
    class Mailer {}
  });
  expect(explainMistake(new Error(`It failed to load: ${cause.message}`, { cause }))).toMatch(
    new RegExp(`^Used too early: Mailer is used ${HERE} before`),
  );
  expect(explanationOf(() => class extends [].at(0) {})).toMatch(/^Used too early: A base class is used at/);
});

test.for([
  () => new URL('no url'),
  () => [].at(0).constructor,
  () => Reflect.getOwnMetadata('key', undefined),
  () => new current.Container().get('Mailer'),
])('any other error gets no explanation: %#', (mistake) => {
  expect(explanationOf(mistake)).toBeUndefined();
});
