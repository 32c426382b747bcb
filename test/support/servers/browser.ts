import { readFileSync } from 'node:fs';
import { HtmlValidate } from 'html-validate';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { createDefaultApp } from '../default-app.js';
import { findProgram, programs } from './programs.js';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');
/** Describing what passed, and handing that over, would take longer than the checks do. */
const FIND_VIOLATIONS = `axe.run({ preload: false, resultTypes: ['violations'] }).then(({ violations }) => violations)`;

const validator = new HtmlValidate({ extends: ['html-validate:standard'] });

const DISABLED = [
  // Chromium draws its own toolbar with web pages, anew for each context, which costs more than the test does.
  'InitialWebUI,PreloadTopChromeWebUI,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,WebUIOmniboxPopup,WebUIReloadButton',
  'RenderDocument,SpareRendererForSitePerProcess',
  // The flag replaces Playwright's own, so these repeat what that needs.
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable',
  'MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,Translate',
];
export const chromiumArgs = ['--disable-gpu', '--disable-software-rasterizer', `--disable-features=${DISABLED.join()}`];

/** The same engine without the browser's window, where it is installed. It takes half as long to start and to open a page. */
const executablePath = process.env.CHROMIUM_PATH ?? findProgram('chromium-headless-shell') ?? programs.Chromium;

/** Starts Chromium for a suite. What it returns opens a page on a new test app. */
export function useBrowser() {
  let browser;
  beforeAll(async () => void (browser = await chromium.launch({ executablePath, args: chromiumArgs })));
  afterAll(() => browser?.close());

  return async function open({ settings, rebind, ...contextOptions } = {}) {
    const app = await createDefaultApp({ settings, rebind });
    const context = await browser.newContext({ baseURL: await app.listen(), ...contextOptions });
    const page = await context.newPage();
    const [alerts, errors] = [[], []];
    let source;
    page.on('dialog', (dialog) => (alerts.push(dialog.message()), dialog.accept()));
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && errors.push(message.text()));
    page.on('response', (response) => response.request().isNavigationRequest() && (source = response));
    onTestFinished(async () => {
      await context.close();
      await app.close();
      expect(errors).toEqual([]);
    });

    /** Valid HTML as the server sent it; then no axe violation and no sideways scroll, wide and light, narrow and dark. */
    async function expectSoundPage() {
      await page.waitForLoadState();
      const { results } = await validator.validateString(await source.text());
      expect(results.flatMap(({ messages }) => messages.map(({ message }) => message))).toEqual([]);
      await page.evaluate(AXE);
      for (const [width, colorScheme] of [
        [360, 'dark'],
        [1280, 'light'],
      ]) {
        await page.setViewportSize({ width, height: 800 });
        await page.emulateMedia({ colorScheme });
        const violations = await page.evaluate(FIND_VIOLATIONS);
        expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
        expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
      }
    }
    return { app, context, page, alerts, expectSoundPage };
  };
}

/** Clicks a button or link, and waits for the page that it leads to. */
export async function press(page, name) {
  const target = page.getByRole('button', { name, exact: true }).or(page.getByRole('link', { name, exact: true }));
  await Promise.all([page.waitForEvent('load'), target.click()]);
}
