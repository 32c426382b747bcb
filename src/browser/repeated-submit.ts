// Stops a form from being sent twice by mistake. No button is disabled, because a page is not told when the answer is
// a download or has no content: the button would stay disabled. So every stop here ends by itself.

/** A second press within this time is part of a double click. */
const DOUBLE_CLICK_MS = 1000;
/** Until this time, the server may still be working on the first press. */
const SLOW_ANSWER_MS = 10_000;

let last: { form: HTMLFormElement; values: string; time: number; notice?: HTMLElement } | undefined;

function forgetLast(): void {
  last?.notice?.remove();
  last = undefined;
}

addEventListener('pageshow', ({ persisted }) => persisted && forgetLast()); // the person has pressed Back

export const isGenerated = (form: HTMLFormElement): boolean => form.querySelector('script[data-form-guard]') !== null;

/** Says whether this event would send the form once more. Call it for each `submit` event. */
export function isRepeat(form: HTMLFormElement, event: SubmitEvent): boolean {
  const { submitter, timeStamp: time } = event;
  const method = submitter?.getAttribute('formmethod') ?? form.getAttribute('method');
  if (method?.toLowerCase() !== 'post') return false;

  const values = JSON.stringify([submitter?.getAttribute('formaction'), ...new FormData(form, submitter)]);
  if (last?.form === form) {
    if (time - last.time < DOUBLE_CLICK_MS) return true;
    if (time - last.time < SLOW_ANSWER_MS && last.values === values && !last.notice) {
      last.notice = addNotice(form);
      last.time = time; // this press may be the start of a double click too
      return true;
    }
  }

  forgetLast();
  last = { form, values, time };
  setTimeout(() => event.defaultPrevented && forgetLast()); // a script of the page has stopped it
  return false;
}

function addNotice(form: HTMLFormElement): HTMLElement {
  const notice = document.createElement('p');
  notice.className = 'hint';
  notice.role = 'alert';
  notice.textContent = 'This form has been sent already. To send it a second time, press again.';
  form.insertAdjacentElement('beforeend', notice); // a field named "append" would hide `form.append`
  return notice;
}
