// Drives tabs in Chromium and Firefox alike. It uses Puppeteer, because Playwright cannot drive Firefox ESR.
import puppeteer from 'puppeteer-core';
import { vi } from 'vitest';
import { chromiumArgs } from '../../support/servers/browser.js';
import { programs } from '../../support/servers/programs.js';

/** The back/forward cache keeps a page alive after it is left. Neither browser may look up a host name. */
export function launch(name: 'Chromium' | 'Firefox', backForwardCache: boolean) {
  const executablePath = programs[name];
  if (name === 'Chromium') {
    const args = [...chromiumArgs, '--no-sandbox', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
    if (!backForwardCache) args.push('--disable-back-forward-cache');
    return puppeteer.launch({ executablePath, args, timeout: 0 });
  }
  // Puppeteer itself turns off updates, telemetry and the like.
  const extraPrefsFirefox = {
    'network.dns.disabled': true,
    'network.trr.mode': 5, // no DNS over HTTPS
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
    'dom.push.connection.enabled': false,
    'dom.confirm_repost.testing.always_accept': true, // a reload may send a form again
    'browser.sessionhistory.max_total_viewers': backForwardCache ? 8 : 0,
  };
  return puppeteer.launch({ browser: 'firefox', executablePath, extraPrefsFirefox, timeout: 0 });
}

/** One browser tab. It works inside the page, because a driver's own waits miss a page that comes from that cache. */
export class Tab {
  constructor(readonly page) {}

  /** Runs a script that leaves the page, and waits until the next page is shown. */
  async #leave(script) {
    await this.page.evaluate(`
      window.isLeft = true;
      addEventListener('pageshow', () => ([window.isLeft, window.isFromCache] = [false, true]));
      void setTimeout(() => { ${script} });`);
    await this.#waitForPage();
  }

  #waitForPage() {
    const isShown = `!window.isLeft && location.protocol === 'http:' && document.readyState === 'complete'`;
    // It fails while one page replaces another.
    const check = () => this.page.evaluate(isShown).catch(() => false);
    return vi.waitUntil(check, { interval: 20, timeout: 30_000 });
  }

  open = (url) => this.#leave(`location.assign(${JSON.stringify(url)})`);
  back = () => this.#leave('history.back()');
  forward = () => this.#leave('history.forward()');
  reload = () => this.#leave('location.reload()');
  press = (name) =>
    this.#leave(`[...document.querySelectorAll('a, button')].find((each) => each.innerText === '${name}').click()`);

  tick = () => this.page.evaluate(`document.querySelector('[type=checkbox]').click()`);

  /** As with the browser's "Duplicate tab", which no driver can press, the new tab gets a copy of sessionStorage. */
  async duplicate() {
    const opened = new Promise((resolve) => this.page.once('popup', resolve));
    await this.page.evaluate('void open(location.href)');
    const copy = new Tab(await opened);
    await copy.#waitForPage();
    return copy;
  }

  /** Edits as a person does. A browser does not refill a field whose `value` was only assigned. */
  type(values) {
    return this.page.evaluate((entries) => {
      for (const [name, text] of entries) {
        document.forms[0][name].focus();
        document.forms[0][name].select();
        document.execCommand('insertText', false, text);
      }
    }, Object.entries(values));
  }

  fields = () => this.page.evaluate('Object.fromEntries(new FormData(document.forms[0]))');
  text = () => this.page.evaluate('document.body.innerText');
  isFromCache = () => this.page.evaluate('window.isFromCache === true');
}
