// A browser posts an empty value for input that it cannot read, such as 31 February, or "50-" in a number. The server
// could not tell that from a field that was cleared, and would erase the stored value.

const messages = new Map<HTMLInputElement, HTMLElement>();
let lastId = 0;

/** Puts a message at each unreadable field, and moves the focus to the first. Says whether there is one. */
export function markUnreadableInput(form: HTMLFormElement): boolean {
  for (const input of messages.keys()) removeMessage(input);
  const unreadable = [...document.querySelectorAll('input')].filter(
    (input) => input.form === form && input.willValidate && input.validity.badInput,
  );
  unreadable.forEach(addMessage);
  unreadable[0]?.focus();
  return unreadable.length > 0;
}

function addMessage(input: HTMLInputElement): void {
  const message = document.createElement('p');
  message.id = `unreadable-${++lastId}`;
  message.className = 'error';
  message.role = 'alert';
  message.textContent = input.validationMessage; // in the browser's language
  input.before(message);
  messages.set(input, message);
  input.ariaInvalid = 'true';
  input.setAttribute('aria-describedby', [...descriptionsOf(input), message.id].join(' '));
}

function removeMessage(input: HTMLInputElement): void {
  const message = messages.get(input);
  const others = descriptionsOf(input).filter((id) => id !== message?.id);
  input.setAttribute('aria-describedby', others.join(' '));
  input.ariaInvalid = null;
  message?.remove();
  messages.delete(input);
}

const descriptionsOf = (input: HTMLInputElement): string[] =>
  input.getAttribute('aria-describedby')?.match(/\S+/g) ?? [];
