// One launch of an editor, and what a reader does in it.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pause, until } from './support.mjs';

/** Added as a notebook's last cell. Its output is new on every run, and shows that the run is over. */
export const lastCell = '$"Finished {Guid.NewGuid()} on {typeof(Microsoft.DotNet.Interactive.Kernel).Assembly.Location}"';

export class Launch {
  /**
   * @param {import('./vscode.mjs').VsCode | import('./jupyter.mjs').Jupyter} editor
   * @param {import('./workbook.mjs').Workbook} workbook
   * @param {import('puppeteer-core').Page} page
   * @param {string} url
   * @param {string} screenshots
   */
  constructor(editor, workbook, page, url, screenshots) {
    this.editor = editor;
    this.workbook = workbook;
    this.page = page;
    this.url = url;
    this.screenshots = screenshots;
    this.path = '';
  }

  /** @param {string} path */
  async open(path) {
    this.path = path;
    await this.editor.open(this.page, this.url, this.workbook.folder, path);
  }

  /**
   * Runs every cell and saves. Returns the saved outputs, with a list for each code cell.
   * @param {() => Promise<unknown>} [meanwhile]
   */
  async runAndSave(meanwhile) {
    const ending = () => JSON.stringify(this.#saved().at(-1)).match(/Finished \S+/)?.[0];
    const before = ending();
    await this.editor.runAll(this.page);
    await meanwhile?.();
    await until(`${this.path} to finish`, async () => {
      await this.editor.save(this.page);
      await pause(2000);
      return ending() && ending() !== before;
    });
    return this.#saved();
  }

  /** @param {RegExp} pattern */
  waitForText(pattern) {
    return until(String(pattern),
      async () => (await this.#inFrames(() => document.body.innerText)).some(text => pattern.test(text ?? '')));
  }

  /**
   * Scrolls through the notebook, since an editor draws only what comes into sight, and takes screenshots.
   * @param {string} name
   * @param {number} charts How many live charts there should be.
   */
  async look(name, charts) {
    const mostScreens = 40;
    const live = async () =>
      (await this.#inFrames(() => document.querySelector('figure.drawn') !== null)).filter(Boolean).length;
    await this.editor.scroll(this.page, -mostScreens);
    for (let screen = 1; screen <= mostScreens; screen++) {
      await pause(1500);
      await this.screenshot(`${name}-${screen}`);
      if (!await this.editor.scroll(this.page, 1)) break;
    }
    await until('the live charts', async () => await live() >= charts, 30).catch(() => undefined);
    assert.equal(await live(), charts, `live charts in ${this.path}`);
    const broken = await this.#inFrames(() => [...document.images].filter(image => image.src && !image.naturalWidth)
      .map(image => image.src));
    assert.deepEqual(broken.flat().filter(Boolean), [], `broken pictures in ${this.path}`);
  }

  /** @param {string} name */
  screenshot(name) {
    return this.page.screenshot({ path: join(this.screenshots, `${name}.png`) });
  }

  #saved() {
    return this.workbook.read(this.path).cells.filter(cell => cell.cell_type === 'code').map(cell => cell.outputs ?? []);
  }

  /**
   * A frame may go away while it is asked, and then has no answer.
   * @template T
   * @param {() => T} ask
   */
  #inFrames(ask) {
    return Promise.all(this.page.frames().map(frame => frame.evaluate(ask).catch(() => undefined)));
  }
}
