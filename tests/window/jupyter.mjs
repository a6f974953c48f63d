// The window of JupyterLab 4, or of Notebook 7, which has the same commands.
import { randomUUID } from 'node:crypto';
import { pause, serve, until } from './support.mjs';

/** @typedef {import('puppeteer-core').Page} Page */

export class Jupyter {
  setupFlags = ['--jupyter'];
  goesOnAfterFailure = false;
  #token = randomUUID();

  /** @param {'lab' | 'notebook'} kind */
  constructor(kind) {
    this.kind = kind;
  }

  /**
   * @param {string} folder
   * @param {NodeJS.ProcessEnv} env
   */
  start(folder, env) {
    const offline = this.kind === 'lab'
      ? ['--LabApp.news_url=None', '--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate'] : [];
    return serve(`jupyter-${this.kind}`, port => [
      '--no-browser', '--allow-root', '--ip=127.0.0.1', `--port=${port}`, `--ServerApp.root_dir=${folder}`,
      '--expose-app-in-browser', ...offline,
    ], { ...env, JUPYTER_TOKEN: this.#token });
  }

  /**
   * @param {Page} page
   * @param {string} url
   * @param {string} _folder
   * @param {string} path
   */
  async open(page, url, _folder, path) {
    if (page.url().startsWith(url)) await this.#command(page, 'notebook:shutdown-kernel');
    await page.goto(`${url}/${this.kind === 'lab' ? 'lab/tree' : 'notebooks'}/${path}?reset&token=${this.#token}`);
    await until('the kernel to start', () => page.evaluate(path => {
      const notebook = window.jupyterapp?.shell.currentWidget;
      return notebook?.context?.path === path && notebook.sessionContext.session?.kernel?.status === 'idle';
    }, path).catch(() => false));
  }

  /** @param {Page} page */
  runAll(page) {
    return this.#command(page, 'notebook:run-all-cells');
  }

  /** @param {Page} page */
  stop(page) {
    return page.click('.jp-NotebookPanel [data-command="notebook:interrupt-kernel"]');
  }

  /** @param {Page} page */
  save(page) {
    return this.#command(page, 'docmanager:save');
  }

  /**
   * Scrolls by a number of screens, and says whether the notebook moved.
   * @param {Page} page
   * @param {number} screens
   */
  scroll(page, screens) {
    return page.$eval('.jp-NotebookPanel .jp-WindowedPanel-outer', (view, screens) => {
      const before = view.scrollTop;
      view.scrollTop += 0.8 * screens * view.clientHeight;
      return view.scrollTop !== before;
    }, screens);
  }

  /**
   * Does not wait for the command to end.
   * @param {Page} page
   * @param {string} id
   */
  async #command(page, id) {
    await page.evaluate(id => { window.jupyterapp.commands.execute(id); }, id);
    await pause(300);
  }
}
