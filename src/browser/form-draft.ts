// Keeps an unsent form across a reload. The page that confirms the save drops the draft, through PageCache.
import { LocalCache } from '../cache/local-cache.js';

const TTL_SECONDS = 24 * 60 * 60;
const cache = new LocalCache();

/** Storage may be full or disabled, and the form works without it. */
const ignore = (): undefined => undefined;

await cache.sweep().catch(ignore);

for (const section of document.querySelectorAll<HTMLElement>('[data-draft]')) {
  const key = section.dataset.draft ?? '';
  // The hidden version is kept too, so that an old draft cannot overwrite a newer save unnoticed.
  const inputs = [...section.querySelectorAll<HTMLInputElement>('input[name]')];
  const keep = (): void => {
    cache.set(key, Object.fromEntries(inputs.map(({ name, value }) => [name, value])), TTL_SECONDS).catch(ignore);
  };

  if ('refilled' in section.dataset) {
    keep(); // the server has put back what was typed
  } else {
    const draft = (await cache.get(key).catch(ignore)) as Record<string, string> | undefined;
    if (draft && inputs.some(({ type, name, defaultValue }) => type !== 'hidden' && draft[name] !== defaultValue)) {
      for (const input of inputs) input.value = draft[input.name] ?? input.value;
      section.querySelector('[data-restored]')?.removeAttribute('hidden');
    }
  }
  section.addEventListener('input', keep);
  section.querySelector('[data-discard]')?.addEventListener('click', () => void cache.delete(key).catch(ignore));
}
