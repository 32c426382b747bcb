import { expect, test } from 'vitest';
import { press, useBrowser } from '../support/servers/browser.js';
import { describeWith } from '../support/servers/programs.js';
import { booking, bookings } from './bookings.js';

describeWith(['Chromium'], 'a form with every kind of field', () => {
  const open = useBrowser();

  async function openForm(stored?) {
    const store = { booking: stored };
    const opened = await open({ rebind: bookings(store), timezoneId: 'Pacific/Auckland' });
    await opened.page.goto('/booking');
    return { ...opened, store, field: (label) => opened.page.getByLabel(label, { exact: true }) };
  }

  test('saves stored values as they were, and confirms it once', async () => {
    const { page, store, expectSoundPage } = await openForm(booking);
    await expectSoundPage();
    await press(page, 'Save');

    expect(store.booking).not.toBe(booking);
    expect(store.booking).toStrictEqual(booking);
    expect(await page.getByRole('status').innerText()).toBe('Saved; thank you, Zoë <b>');
    await page.reload();
    expect(await page.getByRole('status').count()).toBe(0);
  });

  test('keeps what was typed, puts each message at its field, and then saves typed values', async () => {
    const { page, store, field, expectSoundPage } = await openForm();
    await field('Email').fill('zoe@');
    await field('Nights').fill('31');
    await field('Check in').fill('15:30');
    await field('Paid at').fill('2026-02-28T23:30');
    await field('parking').check();
    await field('Breakfast').check();
    await field('Smoker').selectOption('No');
    await field('Anything else?').fill('123\n'.repeat(125));
    await press(page, 'Save');

    const messages = await page
      .locator('[aria-invalid]')
      .evaluateAll((controls) =>
        controls.map(({ name, id }) => [name, document.getElementById(`${id}-error`).textContent]),
      );
    expect(Object.fromEntries(messages)).toEqual({
      guest: 'Error: Enter a guest',
      email: 'Error: Email must be an address like name@example.com',
      nights: 'Error: Nights must be 30 or less',
      deposit: 'Error: Enter a number for “Deposit”',
      arrives: 'Error: Enter a date for “Arrives”',
      room: 'Error: Choose an option for “Room”',
      languages: 'Error: Choose at least 1 option for “Languages”',
    });
    expect([await field('Email').inputValue(), await field('Nights').inputValue()]).toEqual(['zoe@', '31']);
    await expectSoundPage();

    const typed = { Guest: ' Zoë ', Email: 'zoe@example.com', Nights: '3', Deposit: '12.5', Arrives: '2026-03-01' };
    for (const [label, text] of Object.entries(typed)) await field(label).fill(text);
    await field('Room').selectOption('Single room');
    await field('Languages').selectOption(['Polish', 'Welsh']);
    await press(page, 'Save');
    expect(store.booking).toStrictEqual({
      guest: 'Zoë',
      email: 'zoe@example.com',
      website: null,
      nights: 3,
      deposit: 12.5,
      arrives: '2026-03-01',
      checkIn: '15:30',
      paidAt: new Date('2026-02-28T23:30:00Z'),
      room: 'single',
      floor: 1,
      extras: ['parking'],
      languages: ['Polish', 'Welsh'],
      breakfast: true,
      smoker: false,
      note: '123\n'.repeat(125),
    });
  });

  test('lets the person clear what is stored', async () => {
    const { page, store, field } = await openForm({ ...booking, extras: ['cot'], breakfast: true, smoker: true });
    for (const label of ['cot', 'Breakfast']) await field(label).uncheck();
    for (const label of ['Paid at', 'Anything else?']) await field(label).clear();
    await field('Smoker').selectOption('');
    await press(page, 'Save');

    expect(store.booking).toEqual({ ...booking, paidAt: null, note: undefined });
  });

  test('asks for a choice when a stored one is no longer offered', async () => {
    const old = { ...booking, room: 'suite', floor: 7, extras: ['sauna'] };
    const { page, store, field } = await openForm(old);
    await press(page, 'Save');

    expect(store.booking).toBe(old);
    expect(await field('Room').inputValue()).toBe('suite');
    expect(await page.getByRole('alert').getByRole('link').allInnerTexts()).toEqual([
      'Room must be one of the options that are offered now',
      'Floor must be one of the options that are offered now',
      'Extras must be chosen from the options that are offered now',
    ]);
  });
});
