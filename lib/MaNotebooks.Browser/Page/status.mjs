// The line that says what the page is doing.
import { byId } from './dom.mjs';

export class Status {
  #words = byId('status', HTMLElement);
  #bar = byId('loading', HTMLProgressElement);

  /** @param {string} text */
  say(text) {
    if (this.#words.textContent !== text) this.#words.textContent = this.#words.title = text;
    this.#bar.hidden = true;
  }

  /**
   * @param {number} bytes
   * @param {number} total
   */
  showDownload(bytes, total) {
    const isDone = bytes >= total;
    this.say(isDone ? 'Starting .NET…' : `Fetching .NET, once: ${Math.round(total / 1e6)} MB`);
    Object.assign(this.#bar, { max: total, value: bytes, hidden: isDone });
  }
}
