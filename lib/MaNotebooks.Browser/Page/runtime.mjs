// The page's end of the worker. It starts on the first call, and again on the first call after a stop.
import { Download } from './download.mjs';
import { Crashed, NotStarted, Stopped } from './endings.mjs';

/**
 * @typedef {{ type: 'answer', id: number, result: unknown }
 *   | { type: 'output', kind: string, text: string }
 *   | { type: 'crashed', reason: string }} WorkerMessage
 */

const script = /** @type {HTMLScriptElement} */ (document.currentScript);

/** The book's own folder. Several books may share a host. */
export const bookFolder = new URL('..', script.src);

export class Runtime {
  /** @type {(kind: string, text: string) => void} */
  onOutput = () => {};

  /** Told when the worker has gone, with all its variables and files. */
  onEnd = () => {};

  isReady = false;

  /** @type {Worker | null} */
  #worker = null;

  /** @type {Promise<void> | null} */
  #started = null;

  /** @type {Map<number, { resolve: (result: unknown) => void, reject: (reason: Error) => void }>} */
  #waiting = new Map();
  #calls = 0;
  #life = new AbortController();
  #folder = new URL(`${script.dataset.runtime}/`, script.src);
  #download = new Download(this.#folder, {
    'worker.js': new URL(`worker.js${new URL(script.src).search}`, script.src),
    'workbook.zip': new URL('workbook.zip', script.src),
  });
  #status;

  /** @param {import('./status.mjs').Status} status */
  constructor(status) {
    this.#status = status;
  }

  async start() {
    await (this.#started ??= this.#startWorker(this.#life.signal));
  }

  /**
   * Calls a function of worker.mjs.
   * @param {string} method
   * @param {...unknown} values
   * @returns {Promise<any>}
   */
  async call(method, ...values) {
    await this.start();
    return this.#send(method, values);
  }

  /** Without special headers a page cannot signal to a busy worker, so stopping means ending it. */
  stop() {
    this.#end(new Stopped());
  }

  /** @param {AbortSignal} signal */
  async #startWorker(signal) {
    this.#status.say('Starting .NET…');
    try {
      const files = await this.#download.files(signal, (bytes, total) => this.#status.showDownload(bytes, total));
      signal.throwIfAborted();
      this.#status.say('Starting .NET…');
      const address = URL.createObjectURL(new Blob([files.get('worker.js') ?? ''], { type: 'text/javascript' }));
      this.#worker = new Worker(address, { type: 'module' });
      this.#worker.addEventListener('message', event => this.#receive(event.data), { signal });
      this.#worker.addEventListener('error', event => this.#end(new Crashed(event.message)), { signal });
      await this.#send('start', [files, this.#folder.href]);
      this.isReady = true;
    } catch (cause) {
      if (signal.reason instanceof Stopped) throw signal.reason;
      const failure = new NotStarted(/** @type {Error} */ (cause).message);
      if (cause instanceof Crashed || cause instanceof SyntaxError) await this.#download.forget();
      if (!signal.aborted) this.#end(failure);
      throw failure;
    }
  }

  /**
   * @param {string} method
   * @param {unknown[]} values
   */
  #send(method, values) {
    const id = ++this.#calls;
    return new Promise((resolve, reject) => {
      if (!this.#worker) throw new Stopped();
      this.#waiting.set(id, { resolve, reject });
      this.#worker.postMessage({ id, method, values });
    });
  }

  /** @param {WorkerMessage} message */
  #receive(message) {
    if (message.type === 'output') {
      this.onOutput(message.kind, message.text);
    } else if (message.type === 'crashed') {
      this.#end(new Crashed(message.reason));
    } else {
      this.#waiting.get(message.id)?.resolve(message.result);
      this.#waiting.delete(message.id);
    }
  }

  /** @param {Error} reason */
  #end(reason) {
    this.#life.abort(reason);
    this.#life = new AbortController();
    this.#worker?.terminate();
    this.#worker = this.#started = null;
    this.isReady = false;
    for (const call of this.#waiting.values()) call.reject(reason);
    this.#waiting.clear();
    this.onEnd();
  }
}
