// The function of a `z.preprocess` gets the text as it was posted. If it gives text back, that text is then read as
// for any other field, so `z.preprocess(trim, z.number())` works too.
import type { z } from 'zod';
import { definitionOf, rebuildSchema, withDefinition } from '../../models/rebuild-schema.js';
import { emptyValue, hasDefault, isCheckbox, type Rules } from '../rules.js';
import { isBlank, valueOfField, withLineFeeds } from '../text-to-value.js';
import { listOf } from '../value-to-text.js';

/** On its way to the function of a preprocess. `rules` are those of the schema that comes after the function. */
export class PostedText {
  constructor(
    readonly text: string | string[] | undefined,
    readonly rules: Rules,
  ) {}
}

/** What a field's schema is given for the texts that were posted under its name. */
export function inputOf(rules: Rules, posted: readonly string[]): unknown {
  const inner = rules.afterPreprocess;
  const value = valueOfField(rules, posted);
  if (!inner) return value;
  const texts = posted.map(withLineFeeds);
  if (rules.isList && !inner.isList) {
    return Array.isArray(value) ? texts.filter(Boolean).map((text) => new PostedText(text, inner)) : value;
  }
  if (!rules.isList && texts.length > 1) return value;
  if (texts.length === 0 && value === undefined) return undefined;
  const isAnswer = rules.isList ? Array.isArray(value) : isCheckbox(rules);
  if (!isAnswer && texts.every((text) => isBlank(rules, text)) && wrapperTakesEmpty(rules, inner)) return value;
  return new PostedText(rules.isList ? texts : texts[0], inner);
}

/** In `z.preprocess(Number, z.number()).nullable()`, an empty field is `null`, and the function is not called. */
const wrapperTakesEmpty = (outer: Rules, inner: Rules): boolean =>
  !inner.nullable &&
  (emptyValue(outer) !== emptyValue(inner) ||
    outer.optional !== inner.optional ||
    hasDefault(outer) !== hasDefault(inner));

/** A copy of the schema that takes what `inputOf` gives. */
export function acceptingPostedText<Schema extends z.core.$ZodType>(schema: Schema): Schema {
  return rebuildSchema(schema, (part) => {
    const def = definitionOf(part);
    if (def.type !== 'transform') return part;
    const transform: typeof def.transform = (input, payload) => {
      if (!(input instanceof PostedText)) return def.transform(input, payload);
      payload.value = input.text;
      const result = def.transform(input.text, payload);
      const isEmpty = result === 0 && input.text === '' && isLikeNumber((text) => def.transform(text, { ...payload }));
      if (result instanceof Promise) return result.then((value) => readResult(input.rules, value));
      return readResult(input.rules, isEmpty ? '' : result);
    };
    return withDefinition(part, { transform });
  });
}

/** `Number('')` is 0, but an empty field is not. A function that chooses 0 on purpose differs for one of these. */
function isLikeNumber(preprocess: (text: unknown) => unknown): boolean {
  try {
    return preprocess(' ') === 0 && preprocess(undefined) !== 0;
  } catch {
    return true;
  }
}

function readResult(rules: Rules, result: unknown): unknown {
  const texts = listOf(result);
  if (result === null || !texts.every((text) => typeof text === 'string')) return result;
  const input = inputOf(rules, texts);
  // Text that cannot be read here is left to the schema, which may coerce it.
  return listOf(input).some(Number.isNaN) ? result : input;
}
