// One launch of an editor, and what a reader does in it.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pause, until } from './support.mjs';

/** Added as a notebook's last cell. Its output is new on every run, and names the kernel's program. */
export const lastCell =
  '$"Finished {Guid.NewGuid()} on {System.Reflection.Assembly.GetEntryAssembly().GetName().Name}"';

/** @typedef {import('./workbook.mjs').Output[][]} Outputs A list for each code cell. */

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

  /** Runs every cell and saves, and returns the saved outputs. */
  async runAndSave() {
    /** @param {Outputs} outputs */
    const ending = outputs => JSON.stringify(outputs.at(-1)).match(/Finished \S+/)?.[0];
    const before = ending(this.#saved());
    await this.editor.runAll(this.page);
    return this.saveUntil('its end', outputs => ![before, undefined].includes(ending(outputs)));
  }

  /**
   * Saves again and again, until the file has what is wanted.
   * @param {string} what
   * @param {(outputs: Outputs) => boolean} isThere
   */
  saveUntil(what, isThere) {
    return until(`${this.path} to reach ${what}`, async () => {
      await this.editor.save(this.page);
      await pause(1000);
      try {
        const outputs = this.#saved();
        return isThere(outputs) && outputs;
      } catch (failure) {
        // The editor is still writing the file.
        if (failure instanceof SyntaxError) return false;
        throw failure;
      }
    });
  }

  /** @param {RegExp} pattern */
  waitForText(pattern) {
    return until(String(pattern),
      async () => (await this.#inFrames(() => document.body.innerText)).some(text => pattern.test(text ?? '')));
  }

  /**
   * Scrolls through the notebook, since an editor draws only what comes into sight, and takes screenshots.
   * Returns whether a slider was moved on the way.
   * @param {string} name
   * @param {number} charts How many live charts there should be.
   */
  async look(name, charts) {
    const mostScreens = 40;
    const live = async () =>
      (await this.#inFrames(() => document.querySelectorAll('.js-plotly-plot .cartesianlayer').length))
        .reduce((sum = 0, count = 0) => sum + count, 0) ?? 0;
    let hasSlid = false;
    await this.editor.scroll(this.page, -mostScreens);
    for (let screen = 1; screen <= mostScreens; screen++) {
      await pause(1000);
      hasSlid ||= await this.#moveSlider();
      await this.screenshot(`${name}-${screen}`);
      if (!await this.editor.scroll(this.page, 1)) break;
    }
    await until('the live charts', async () => await live() >= charts, 30).catch(() => undefined);
    assert.equal(await live(), charts, `live charts in ${this.path}`);
    const broken = await this.#inFrames(() => [...document.images].filter(image => image.src && !image.naturalWidth)
      .map(image => image.src));
    assert.deepEqual(broken.flat().filter(Boolean), [], `broken pictures in ${this.path}`);
    return hasSlid;
  }

  /** @param {string} name */
  screenshot(name) {
    return this.page.screenshot({ path: join(this.screenshots, `${name}.png`) });
  }

  // Clicks both ends of a slider that is in sight, if one is. Its chart must differ between them.
  async #moveSlider() {
    const margin = 160, height = this.page.viewport()?.height ?? 0;
    for (const frame of this.page.frames()) {
      for (const slider of await frame.$$('.slider-rail-touch-rect, .slider input').catch(() => [])) {
        const box = await slider.boundingBox();
        if (!box || box.y < margin || box.y > height - margin) continue;
        const drawings = [];
        for (const share of [0.03, 0.97]) {
          await this.page.mouse.click(box.x + share * box.width, box.y + box.height / 2);
          await pause(1000);
          drawings.push(await slider.evaluate(slider => (slider.closest('.js-plotly-plot') ?? document)
            .querySelector('.cartesianlayer')?.innerHTML));
        }
        assert.ok(drawings[0] !== drawings[1], `a slider in ${this.path} changes its chart`);
        return true;
      }
    }
    return false;
  }

  /** @returns {Outputs} */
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
