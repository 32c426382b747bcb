import { HtmlValidate } from 'html-validate';
import { Container, inject, multiInject, optional } from 'inversify';
import { expect, test, vi } from 'vitest';
import { cutGraph, formatGraph, graphFormats, inspect, type GraphFormat } from '../../src/wiring.js';
import { classOf, ladder } from '../services.js';

class Bakery {
  constructor(
    @inject('Heat') readonly heat: object,
    @multiInject('Recipe') readonly recipes: string[],
  ) {}

  @inject('Radio') @optional() set radio(_radio: object | undefined) {}
}

function bakery() {
  const container = new Container();
  container.bind(Bakery).toSelf();
  container.bind('Heat').toService('Oven');
  container.bind('Oven').to(classOf('GasOven', 'Gas')).inSingletonScope();
  container.bind('Gas').toResolvedValue(vi.fn(), ['Meter']);
  container.bind('Meter').toDynamicValue(vi.fn());
  for (let count = 0; count < 25; count++) container.bind('Recipe').toConstantValue(count);
  return inspect(container, [Bakery]);
}

/** A graph with `name` as a token, a class and an injection's name. */
function graphNamed(name: string) {
  const container = new Container();
  container.bind('Root').toResolvedValue(vi.fn(), [{ serviceIdentifier: name, name }]);
  container.bind(name).to(classOf(`${name}!`));
  return inspect(container, ['Root']);
}

const awkward = ['<script>alert("x")</script>', 'a"]; b -> c [', '&lt; &amp; &#60; &', '\\N \\G\\', '<!-- id="x" -->'];

function textsOf(svg: string) {
  const entities: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"' };
  return [...svg.matchAll(/<text[^>]*>([^<]*)<\/text>/g)].map(([, text = '']) =>
    text.replace(/&(#?)(\w+);/g, (_, hash, code: string) => (hash ? String.fromCodePoint(+code) : `${entities[code]}`)),
  );
}

test('text lists each service once with what it is given', async () => {
  expect((await formatGraph(bakery(), 'text', { highlight: ['Oven'] })).split('\n')).toEqual([
    'Bakery (transient, root)',
    '  constructor 0 → Heat',
    '  constructor 1 → Recipe (all)',
    '  setter radio → Radio (optional, not bound)',
    'Heat (alias of GasOven)',
    '  alias → Oven',
    'Recipe (25 constants)',
    'Oven (GasOven, singleton) *',
    '  constructor 0 → Gas',
    'Gas (resolved value, transient)',
    '  factory 0 → Meter',
    'Meter (dynamic value, transient, opaque)',
    'Radio (not bound)',
  ]);
});

test('text has one line for each service and edge, however many paths there are', async () => {
  const container = new Container();
  ladder(container, 300, 4);
  const graph = inspect(container, ['S0']);
  expect((await formatGraph(graph, 'text')).split('\n')).toHaveLength(graph.services.length + graph.edges.length);
});

test('json is the graph itself, with every constant', async () => {
  expect(JSON.parse(await formatGraph(bakery(), 'json'))).toEqual(bakery());
});

test('mermaid draws each kind of edge its own way', async () => {
  const mermaid = await formatGraph(bakery(), 'mermaid', { highlight: ['Oven'] });
  for (const part of ['n0 --> n1', 'n0 -.->|"radio, optional"|', 'n1 --o n3', 'n4 ==> n5', 'n3 highlight']) {
    expect(mermaid).toContain(part);
  }
});

test('svg has classes for a stylesheet, and one box for many constants', async () => {
  const svg = await formatGraph(bakery(), 'svg', { highlight: ['Oven'] });
  const boxes = ['root', 'highlight', 'opaque', 'unbound'].map((mark) => `node service ${mark}`);
  const arrows = ['constructor', 'setter', 'factory', 'alias'].map((kind) => `edge ${kind}`);
  for (const name of [...boxes, ...arrows, 'backdrop']) expect(svg).toContain(`class="${name}"`);
  expect(textsOf(svg).filter((text) => /Recipe|constants/.test(text))).toEqual(['Recipe', '25 constants']);
});

test('svg can go inline in a valid page that forbids inline styles', async () => {
  const svg = await formatGraph(bakery(), 'svg');
  expect(svg).toMatch(/^<svg [^]*<\/svg>$/);
  expect(svg).not.toMatch(/style|<!|<\?| id=/);

  const page = `<!DOCTYPE html><html lang="en"><head><title>Graph</title></head><body>${svg}</body></html>`;
  const report = await new HtmlValidate({ extends: ['html-validate:recommended'] }).validateString(page);
  expect(report.results.flatMap(({ messages }) => messages)).toEqual([]);
});

test.each(awkward)('the name %s stays text in dot and svg', async (name) => {
  const texts = textsOf(await formatGraph(graphNamed(name), 'svg'));
  expect(texts).toEqual(['Root', 'resolved value, transient', name, `${name}!`, 'transient', `named ${name}`]);
});

test.each(awkward)('the name %s stays text in mermaid', async (name) => {
  const mermaid = await formatGraph(graphNamed(name), 'mermaid');
  const title = /n1\("<b>([\w ,#;]*)<\/b>/.exec(mermaid)?.[1];
  expect(title?.replace(/#(\d+);/g, (_, code: string) => String.fromCodePoint(+code))).toBe(name);
});

test.each(['text', 'dot', 'mermaid', 'svg'] as const)('%s replaces control characters', async (format) => {
  const output = await formatGraph(graphNamed('a\u001B[2J\nb\0'), format);
  expect(output.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  expect(output).not.toContain('\nb');
});

test.each(['', ' '])('a token named %j can be drawn', async (name) => {
  expect(await formatGraph(graphNamed(name), 'svg')).toContain('Root');
});

test.each(graphFormats)(
  '%s shows the class that a chain of aliases leads to, even if that class is cut away',
  async (format) => {
    const container = new Container();
    container.bind('Heat').toService('Warmth');
    container.bind('Warmth').toService('Oven');
    container.bind('Oven').to(classOf('GasOven'));
    const graph = cutGraph(inspect(container), { around: 'Heat', depth: 0 });

    expect(graph.services).toHaveLength(1);
    expect(await formatGraph(graph, format)).toContain('GasOven');
  },
);

test('an alias that leads to no class says so', async () => {
  const container = new Container();
  container.bind('Port').toService('Number');
  container.bind('Number').toConstantValue(80);
  container.bind('Echo').toService('Echo');
  expect(await formatGraph(inspect(container), 'text')).toMatch(
    /^Port \(alias of Number, root\)$[^]*^Echo \(alias\)$/m,
  );
});

test.each(graphFormats)('%s shows the name of each of many named bindings that nothing injects', async (format) => {
  const container = new Container();
  const names = Array.from({ length: 93 }, (_, index) => `tool${index}x`);
  for (const [index, name] of names.entries()) {
    const binding = container.bind('Tool');
    (index % 2 ? binding.to(classOf('Installer')) : binding.toConstantValue(index)).whenNamed(name);
  }
  expect((await formatGraph(inspect(container), format)).match(/tool\d+x/g)).toEqual(names);
});

test('an empty graph can be drawn', async () => {
  expect(await formatGraph(inspect(new Container(), []), 'svg')).toMatch(/^<svg/);
});

test('an unknown format is refused with the list of known ones', async () => {
  await expect(formatGraph(bakery(), 'png' as GraphFormat)).rejects.toThrow('text, json, dot, mermaid, svg');
});
