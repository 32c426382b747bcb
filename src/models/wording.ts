// Puts a field's label into an English sentence.

const IS_SENTENCE = /[?!.:]$|^(what|which|who|when|where|why|how|i|we|tell|confirm|repeat|enter|describe) /i;
const HAS_ARTICLE = /^(a|an|the|your|our|their) /i;
/** Plurals, and the usual nouns that cannot be counted. */
const TAKES_NO_A = /([^sui]s|\b(advice|children|content|data|equipment|feedback|info|information|people|text))$/i;
/** The spelling does not tell how these begin when spoken: "an SMS" but "a SIM", "an 8" but "a 7". */
const SOUND_IS_UNKNOWN = /^([FHLMNRSX](?![a-z])|[^A-Za-z])/;
const VOWEL_SOUND = /^([aeio]|u(?![bcfklrstv][aeiou]|ni[^dmn])|hour|honest|honou?r|heir)/i;
const VOWEL_WITH_CONSONANT_SOUND = /^(U(?![a-z])|[Ee]u|[Oo]ne\b|[Oo]nce\b)/;

/** "Enter an email address", "Enter a URL", "Enter the notes". */
export function askFor(label: string): string {
  if (IS_SENTENCE.test(label)) return `Fill in “${label}”`;
  const noun = label.replace(/(?<![\p{L}\d])(A(?= )|\p{Lu}(?=-?\p{Ll}+(?![\p{L}\d])))/gu, (first) =>
    first.toLowerCase(),
  );
  if (HAS_ARTICLE.test(label)) return `Enter ${noun}`;
  const [subject = ''] = label.split(/ (?:of|for|in|to) | \(/); // "Number of guests" is one number
  if (TAKES_NO_A.test(subject) || SOUND_IS_UNKNOWN.test(label)) return `Enter the ${noun}`;
  return `Enter ${VOWEL_SOUND.test(label) && !VOWEL_WITH_CONSONANT_SOUND.test(label) ? 'an' : 'a'} ${noun}`;
}

/** The label as the start of "… must be …". */
export const asSubject = (label: string): string => (IS_SENTENCE.test(label) ? `“${label}”` : label);

export const noControlCharacters = (label: string): string =>
  `${asSubject(label)} must not contain control characters or broken Unicode`;
