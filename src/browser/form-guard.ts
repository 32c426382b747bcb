// FormGenerator puts this script into each form. It runs once, however many forms the page has.
import { isGenerated, isRepeat } from './repeated-submit.js';

/**
 * A browser posts an empty value for input that it cannot read, such as 31 February, or "50-" in a number. The server
 * could not tell that from a field that was cleared, and would erase the stored value.
 */
const unreadableInputOf = (form: HTMLFormElement): HTMLInputElement | undefined =>
  [...document.querySelectorAll('input')].find(
    (input) => input.form === form && input.willValidate && input.validity.badInput,
  );

// Until now, the browser's own validation has stopped unreadable input. From here on, this script does that, and the
// server checks the rest, so that the person sees all its messages at once.
for (const form of document.querySelectorAll('form')) if (isGenerated(form)) form.setAttribute('novalidate', '');

document.addEventListener(
  'submit',
  (event) => {
    const { target: form, submitter } = event;
    if (!(form instanceof HTMLFormElement && isGenerated(form))) return;
    const unreadable = unreadableInputOf(form);
    if (unreadable && !submitter?.hasAttribute('formnovalidate')) {
      unreadable.reportValidity(); // the browser shows its message at the field, and moves the focus there
      event.preventDefault();
      event.stopPropagation(); // or a script of the page might send the form with `fetch`
    } else if (isRepeat(form, event)) event.preventDefault();
  },
  { capture: true },
);
