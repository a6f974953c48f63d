// Does to a page of the book what a reader would.

// In seconds. The benchmark waits for whole chapters.
const patience = { timeout: Number(process.env.PATIENCE ?? 1200) * 1000, polling: 25 };

export class Reader {
  /** Script errors, and requests that left the book's folder. */
  faults = [];

  static async open(browser, site, name) {
    const reader = new Reader();
    reader.page = await browser.newPage();
    reader.page.setDefaultTimeout(patience.timeout);
    reader.page.on('pageerror', error => reader.faults.push(error.message));
    reader.page.on('request', request => {
      const isOutside = /^(http|ws)/.test(request.url()) && !request.url().startsWith(site.address);

      // Firefox asks for this of its own accord.
      if (isOutside && !request.url().endsWith('/favicon.ico')) reader.faults.push(`A request to ${request.url()}`);
    });
    await reader.page.goto(new URL(name, site.address).href);
    return reader;
  }

  /** The first code cell whose text in the book holds these words. */
  async cell(words) {
    const found = await this.page.evaluateHandle(
      text => [...document.querySelectorAll('.cell')].find(cell => cell.dataset.source?.includes(text)), words);
    if (!found.asElement()) throw new Error(`No cell holds '${words}'.`);
    return found;
  }

  cells() {
    return this.page.$$('.cell');
  }

  code(cell) {
    return this.text(cell, '.cm-line');
  }

  outputs(cell) {
    return this.text(cell, ':scope > .outputs');
  }

  score() {
    return this.text(this.page, '#score');
  }

  isShown(selector) {
    return this.page.$eval(selector, element => element.checkVisibility());
  }

  states() {
    return this.page.$$eval('.cell', cells => cells.map(cell => cell.dataset.state));
  }

  state(cell) {
    return cell.evaluate(element => element.dataset.state);
  }

  text(cell, selector) {
    return cell.$$eval(selector, parts => parts.map(part => {
      const copy = part.cloneNode(true);
      copy.querySelectorAll('style').forEach(style => style.remove());
      return copy.textContent;
    }).join('\n'));
  }

  /** Pastes code over a cell's own. */
  async write(cell, code) {
    await this.page.bringToFront();
    const editor = await cell.$('.cm-content');
    await editor.focus();
    await this.press('Control', 'a');
    await editor.evaluate((element, text) => {
      const clipboardData = { getData: () => text };
      element.dispatchEvent(Object.assign(new Event('paste', { bubbles: true }), { clipboardData }));
    }, code);
  }

  async press(modifier, key) {
    await this.page.keyboard.down(modifier);
    await this.page.keyboard.press(key);
    await this.page.keyboard.up(modifier);
  }

  /** Writes code in a cell, runs it from the keyboard, and gives its outputs' text. */
  async try(cell, code) {
    await this.write(cell, code);
    await this.press('Shift', 'Enter');
    await this.finish();
    return this.outputs(cell);
  }

  async click(parent, selector) {
    await this.page.bringToFront();
    const target = await parent.$(selector);
    await target.evaluate(element => element.scrollIntoView({ block: 'center' }));
    await target.click();
  }

  async run(cell) {
    await this.click(cell, '.run');
    await this.finish();
  }

  async runAll() {
    await this.click(this.page, '#run-all');
    await this.finish();
  }

  async stop() {
    await this.page.$eval('#stop', button => button.click());
    await this.finish();
  }

  /** Drops files on an element. A name with a slash lies in a folder, and null stands for an empty folder. */
  drop(files, selector = 'main') {
    return this.page.$eval(selector, (target, contents) => {
      function entryAt(path) {
        const inside = Object.keys(contents).filter(name => name.startsWith(`${path}/`));
        const file = new File([contents[path] ?? ''], path.split('/').at(-1));
        const fullPath = `/${path}`, isFile = inside.length === 0 && contents[path] !== null;
        if (isFile) return { isFile, fullPath, file: give => give(file), own: file };
        const entries = inside.map(entryAt);
        const readEntries = give => give(entries.splice(0, 50));
        return { isDirectory: true, fullPath, createReader: () => ({ readEntries }) };
      }

      const tops = [...new Set(Object.keys(contents).map(name => name.split('/')[0]))].map(entryAt);
      const items = tops.map(entry => ({ webkitGetAsEntry: () => entry, getAsFile: () => entry.own }));
      const drop = new Event('drop', { bubbles: true, cancelable: true });
      target.dispatchEvent(Object.assign(drop, { dataTransfer: { types: ['Files'], items } }));
      return new Promise(resolve => setTimeout(resolve, 100));
    }, files);
  }

  until(condition, ...values) {
    return this.page.waitForFunction(condition, patience, ...values);
  }

  finish() {
    return this.until(() => !document.querySelector('[data-state=running]'));
  }

  /** Presses a button that saves a file, and gives the file's text in place of saving it. */
  download(selector) {
    return this.page.$eval(selector, button => new Promise(resolve => {
      HTMLAnchorElement.prototype.click = function () {
        resolve(fetch(this.href).then(file => file.text()));
      };
      button.click();
    }));
  }
}
