// Stops a double submit in the forms of the page that are written by hand. A generated form has form-guard.ts.
import { isGenerated, isRepeat } from './repeated-submit.js';

for (const form of [...document.forms].filter((form) => !isGenerated(form))) {
  form.addEventListener('submit', (event) => isRepeat(form, event) && event.preventDefault());
}
