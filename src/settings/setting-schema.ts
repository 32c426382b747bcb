import type { z } from 'zod';
import { SettingError } from './setting-error.js';
import type { AnySettingValues } from './settings.js';

const MUST_BE = 'must be ';

/** Gives the schema each of its settings as text, and words the first failure as "NAME must be …". */
export function parseBySchema<Schema extends z.ZodObject>(schema: Schema, values: AnySettingValues): z.output<Schema> {
  const texts: Record<string, string> = {};
  for (const name of Object.keys(schema.shape)) {
    const text = String(values[name] ?? '').trim();
    if (text !== '') texts[name] = text;
  }
  const result = schema.safeParse(texts, { error: clearerMessage });
  if (result.success) return result.data;

  const { path, message } = result.error.issues[0] as z.core.$ZodIssue;
  const name = path[0]?.toString();
  if (name && !(name in texts)) throw new SettingError(name, 'set, in the environment or in .env');
  // Any other message is zod's, or the schema's own.
  const accepted = message.startsWith(MUST_BE) ? message.slice(MUST_BE.length) : `corrected: ${message}`;
  throw new SettingError(name ?? Object.keys(schema.shape).join(' or '), accepted.replace(/\.$/, ''));
}

function clearerMessage(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'invalid_value') return `${MUST_BE}one of ${issue.values.map(String).join(', ')}`;
  if (issue.code !== 'invalid_type') return undefined;
  if (typeof issue.input !== 'string') return issue.expected === 'number' ? `${MUST_BE}a number` : undefined;
  return `${MUST_BE}converted by its schema, because a setting is always text. Use z.coerce.number() or z.stringbool()`;
}
