// zod's messages are for programmers. These are for the person who filled in the form.
import { z } from 'zod';
import { askFor, asSubject } from '../models/wording.js';
import { isCheckbox, type Rules } from './rules.js';
import { textForInput } from './value-to-text.js';

type Issue = z.core.$ZodRawIssue;
type Limit = Extract<Issue, { code: 'too_small' | 'too_big' }>;

const EXPECTED: Record<Rules['kind'], string> = {
  text: 'text, given once',
  number: 'a number',
  bigint: 'a whole number',
  boolean: 'yes or no',
  choice: 'one of the options that are offered now',
  date: 'a real date and time',
  day: 'a real date',
  time: 'a time of day',
  datetime: 'a real date and time',
};

/** The schema's title, or else the name in words: `firstName` and `first_name` give "First name". */
export function labelOf(name: string, { title }: Rules): string {
  if (title) return title;
  const words = name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|[_-]+/gu, ' ').trim();
  return words.replace(/\p{Lu}\p{Ll}/gu, (start) => start.toLowerCase()).replace(/^./u, (first) => first.toUpperCase());
}

const { localeError: inEnglish } = z.locales.en();

/** The message from `z.config`: that of its `customError`, or of its locale unless that is zod's own English. */
export function configuredMessage(issue: Issue): string | undefined {
  const { customError, localeError } = z.config();
  const [custom, local, english] = [customError, localeError, inEnglish].map((errorMap) => {
    const result = errorMap?.(issue);
    return typeof result === 'string' ? result : result?.message;
  });
  return custom ?? (local === english ? undefined : local);
}

export function messageFor(issue: Issue, value: unknown, label: string, rules: Rules): string {
  const isEmpty = value === undefined || issue.input === '' || (value === false && isCheckbox(rules));
  if (isEmpty && issue.path?.length === 1) return askToFill(label, rules);
  if (issue.code === 'too_small' || issue.code === 'too_big') return limitMessage(issue, label);
  if (issue.code === 'custom') return `${asSubject(label)} is not accepted. Check it and try again`;
  return `${asSubject(label)} must be ${expected(issue, rules)}`;
}

/** For a value that no browser would send. */
export function unreadableMessage(label: string, rules: Rules): string {
  return `${asSubject(label)} must be ${EXPECTED[rules.isList ? 'choice' : rules.kind]}`;
}

function askToFill(label: string, rules: Rules): string {
  const { kind, isList } = rules;
  if (isCheckbox(rules)) return `Select “${label}” to continue`;
  if (isList || kind === 'choice' || kind === 'boolean') return `Choose an option for “${label}”`;
  if (kind === 'text') return askFor(label);
  return `Enter ${EXPECTED[kind].replace('real ', '')} for “${label}”`;
}

function expected(issue: Issue, { kind, isList, format }: Rules): string {
  if (isList) return 'chosen from the options that are offered now';
  if (issue.code === 'not_multiple_of') return `a multiple of ${issue.divisor}`;
  if (issue.code === 'invalid_type' && issue.expected === 'int') return 'a whole number';
  if (issue.code === 'invalid_type' && format !== 'url') return EXPECTED[issue.expected === 'number' ? 'number' : kind];
  if (kind !== 'text') return EXPECTED[kind];
  const failed = issue.code === 'invalid_format' ? issue.format : format;
  if (failed === 'email') return 'an address like name@example.com';
  return failed === 'url' ? 'a web address like https://example.com' : 'in the right format';
}

function limitMessage(issue: Limit, label: string): string {
  const isLow = issue.code === 'too_small';
  const limit = isLow ? issue.minimum : issue.maximum;
  const bound = issue.exact ? 'exactly' : isLow ? 'at least' : 'at most';
  const count = (noun: string): string => `${limit} ${noun}${limit === 1 ? '' : 's'}`;
  const mustBe = `${asSubject(label)} must be`;

  if (issue.origin === 'array') return `Choose ${bound} ${count('option')} for “${label}”`;
  if (issue.origin === 'string' && bound === 'at most') return `${mustBe} ${count('character')} or fewer`;
  if (issue.origin === 'string') return `${mustBe} ${bound} ${count('character')}`;
  if (issue.origin === 'date') {
    const time = textForInput('datetime-local', new Date(Number(limit)).toISOString()).replace('T', ' ');
    return `${mustBe} ${time} UTC or ${isLow ? 'later' : 'earlier'}`;
  }
  if (issue.inclusive === false) return `${mustBe} ${isLow ? 'more' : 'less'} than ${limit}`;
  return `${mustBe} ${limit} or ${isLow ? 'more' : 'less'}`;
}
