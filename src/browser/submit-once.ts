// Ignores the second press of a double click, in every form of the page. A generated form has form-guard.ts for that.
const PAUSE_MS = 1000;

for (const form of document.forms) {
  let sentAt = -Infinity;
  addEventListener('pageshow', () => (sentAt = -Infinity)); // after Back, a press is meant
  form.addEventListener('submit', (event) => {
    if (event.timeStamp - sentAt < PAUSE_MS) event.preventDefault();
    else sentAt = event.timeStamp;
  });
}
