// The window of Jupyter Notebook 6.
import { randomUUID } from 'node:crypto';
import { serve, until } from './support.mjs';

/** @typedef {import('puppeteer-core').Page} Page */

export class Jupyter {
  setupFlags = ['--jupyter'];
  #token = randomUUID();

  /**
   * @param {string} folder
   * @param {NodeJS.ProcessEnv} env
   */
  start(folder, env) {
    return serve('jupyter-notebook', port => [
      '--no-browser', '--allow-root', '--ip=127.0.0.1', `--port=${port}`, `--notebook-dir=${folder}`,
    ], { ...env, JUPYTER_TOKEN: this.#token });
  }

  /**
   * @param {Page} page
   * @param {string} url
   * @param {string} _folder
   * @param {string} path
   */
  async open(page, url, _folder, path) {
    await page.goto(`${url}/notebooks/${path}?token=${this.#token}`);
    await until('the kernel to start', () => page.$('.kernel_idle_icon'));
  }

  /** @param {Page} page */
  runAll(page) {
    return page.$eval('#run_all_cells a', item => item.click());
  }

  /** @param {Page} page */
  stop(page) {
    return page.click('[data-jupyter-action="jupyter-notebook:interrupt-kernel"]');
  }

  /** @param {Page} page */
  save(page) {
    return page.click('[data-jupyter-action="jupyter-notebook:save-notebook"]');
  }

  /**
   * Scrolls by a number of screens, and says whether the notebook moved.
   * @param {Page} page
   * @param {number} screens
   */
  scroll(page, screens) {
    return page.$eval('#site', (site, screens) => {
      const before = site.scrollTop;
      site.scrollTop += screens * site.clientHeight;
      return site.scrollTop !== before;
    }, screens);
  }
}
