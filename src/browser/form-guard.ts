// FormGenerator puts this script into each form. It runs once, however many forms the page has.
import { isRepeat } from './repeated-submit.js';
import { markUnreadableInput } from './unreadable-input.js';

const isGenerated = (form: unknown): form is HTMLFormElement =>
  form instanceof HTMLFormElement && form.querySelector('script[data-form-guard]') !== null;

// Until now, the browser's own validation has stopped unreadable input. From here on, this script does that, and the
// server checks the rest, so that the person sees all its messages at once.
for (const form of document.querySelectorAll('form')) if (isGenerated(form)) form.setAttribute('novalidate', '');

document.addEventListener(
  'submit',
  (event) => {
    const { target: form, submitter } = event;
    if (!isGenerated(form)) return;
    if (!submitter?.hasAttribute('formnovalidate') && markUnreadableInput(form)) {
      event.preventDefault();
      event.stopPropagation(); // or a script of the page might send the form with `fetch`
    } else if (isRepeat(form, event)) event.preventDefault();
  },
  { capture: true },
);
