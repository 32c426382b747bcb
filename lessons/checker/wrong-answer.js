/** Its message tells the reader what is still wrong. */
export class WrongAnswer extends Error {}

export function must(condition, message) {
  if (!condition) throw new WrongAnswer(message);
}

/** The start of an error's message, on one line. */
export function summaryOf(error) {
  const text = String(error?.message || error).replace(/\s+/g, ' ');
  return text.length > 200 ? `${text.slice(0, 200)}…` : text.trim();
}
