import type { z } from 'zod';
import { SettingError } from './setting-error.js';
import type { AnySettingValues } from './settings.js';

const MUST_BE = 'must be ';
const FORMATS: Record<string, string> = { email: 'an email address', url: 'a URL' };
const TYPES: Record<string, string> = { int: 'a whole number', number: 'a number', date: 'a date' };

/** Gives the schema each of its settings as text, and words the first failure as "NAME must be …". */
export function parseBySchema<Schema extends z.ZodObject>(schema: Schema, values: AnySettingValues): z.output<Schema> {
  const texts: Record<string, string> = {};
  for (const name of Object.keys(schema.shape)) {
    const text = String(values[name] ?? '').trim();
    if (text !== '') texts[name] = text;
  }
  const result = schema.safeParse(texts, { error: (issue) => MUST_BE + acceptedBy(issue) });
  if (result.success) return result.data;

  const { path, message } = result.error.issues[0] as z.core.$ZodIssue;
  const name = path[0]?.toString();
  if (name && !(name in texts)) throw new SettingError(name, 'set, in the environment or in .env');
  // Any other message is the schema's own.
  const accepted = message.startsWith(MUST_BE) ? message.slice(MUST_BE.length) : `corrected: ${message}`;
  throw new SettingError(name ?? Object.keys(schema.shape).join(' or '), accepted.replace(/\.$/, ''));
}

function acceptedBy(issue: z.core.$ZodRawIssue): string {
  const unit = 'origin' in issue && issue.origin === 'string' ? ' characters long' : '';
  switch (issue.code) {
    case 'invalid_type':
      if (typeof issue.input !== 'string') return TYPES[issue.expected] ?? `a valid ${issue.expected}`;
      return 'converted by its schema, because a setting is always text. Use z.coerce.number() or z.stringbool()';
    case 'too_small':
      return `${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}${unit}`;
    case 'too_big':
      return `${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}${unit}`;
    case 'invalid_value':
      return `one of ${issue.values.map(String).join(', ')}`;
    case 'invalid_format':
      if (issue.format === 'regex') return `text that matches ${issue.pattern}`;
      return FORMATS[issue.format] ?? `in the format "${issue.format}"`;
    default:
      return 'a value that its schema accepts';
  }
}
