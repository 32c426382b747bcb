// Keeps a draft: what was typed into a form and is not saved yet. Each tab has its own, in sessionStorage.
// The page that confirms the save deletes the draft, through PageCache.
import { LocalCache } from '../cache/local-cache.js';

/** The text of each field, and what the typing began from: the record's `version`, and the `original` texts. */
type Draft = Record<string, string>;

const TTL_SECONDS = 24 * 60 * 60;
const drafts = new LocalCache('plugboard', 'sessionStorage');
const sharedByTabs = new LocalCache();

/** Storage may be full or disabled, and the form works without it. */
const ignore = (): undefined => undefined;

/**
 * Earlier releases kept one draft for all tabs, in localStorage. The first tab that opens the form takes it over.
 * Its version may be one that its author never saw, so it counts as 1: any later save is then shown as a conflict.
 */
async function takeOverOldDraft(key: string): Promise<void> {
  await sharedByTabs.sweep();
  const draft = (await sharedByTabs.get(key)) as Draft | undefined;
  if (!draft || (await drafts.exists(key))) return;
  await drafts.set(key, { ...draft, version: '1' }, TTL_SECONDS);
  await sharedByTabs.delete(key);
}

async function keepDraftOf(section: HTMLElement): Promise<void> {
  const key = section.dataset.draft ?? '';
  const fields = [...section.querySelectorAll<HTMLInputElement>('input[name]:not([type=hidden], [type=checkbox])')];
  const valueOf = (name: string): string | undefined =>
    section.querySelector<HTMLInputElement>(`input[name=${name}]`)?.value;
  // A page that shows a conflict may replace the other save. Its draft may not, so that keeps the refused version.
  const pageVersion = valueOf('refused') ?? valueOf('version') ?? '';
  let version = pageVersion;

  await takeOverOldDraft(key).catch(ignore);
  const draft = (await drafts.get(key).catch(ignore)) as Draft | undefined;
  const isRefilled = 'refilled' in section.dataset;
  const hasChanges = draft && fields.some(({ name, defaultValue }) => draft[name] !== defaultValue);
  const texts = (which: 'value' | 'defaultValue'): string => JSON.stringify(fields.map((field) => field[which]));
  const original = draft && (isRefilled || hasChanges) ? (draft.original ?? '') : texts('defaultValue');

  function keep(): void {
    const typed = Object.fromEntries(fields.map(({ name, value }) => [name, value]));
    if (texts('value') === original) drafts.delete(key).catch(ignore);
    else drafts.set(key, { ...typed, version, original }, TTL_SECONDS).catch(ignore);
  }

  // When the server has just sent the form back, it holds the newest typing. After a reload or Back, the draft does.
  const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (isRefilled && visit?.type === 'navigate') keep();
  else if (hasChanges) {
    for (const field of fields) field.value = draft[field.name] ?? field.value;
    version = draft.version ?? '';
    section.querySelector('[data-restored]')?.removeAttribute('hidden');
  }

  section.addEventListener('input', keep);
  // The hidden field itself stays as it is. If it changed, Firefox would refill it later, beside other values.
  section.querySelector('form')?.addEventListener('formdata', ({ formData }) => {
    if (pageVersion && version !== pageVersion) formData.set('version', version);
  });
  section.querySelector('[data-discard]')?.addEventListener('click', () => void drafts.delete(key).catch(ignore));
}

for (const section of document.querySelectorAll<HTMLElement>('[data-draft]')) await keepDraftOf(section);
