// Fetches what a worker starts from. The page holds on to it all, so that a start after Stop needs no network.

/** @typedef {Uint8Array<ArrayBuffer>} Bytes Not a blob, which a browser would pass to another process and back. */

/**
 * @param {Response} response
 * @param {(bytes: number) => void} [count]
 */
async function bodyOf(response, count) {
  const reader = response.body?.getReader();
  const chunks = [];
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    chunks.push(next.value);
    count?.(next.value.length);
  }
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let filled = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  return bytes;
}

/**
 * Asks the host each time, since the browser's cache would also replay a failure.
 * @param {URL} address
 * @param {{ signal?: AbortSignal, sizes?: number[], count?: (bytes: number) => void }} [options]
 *   The sizes are those that the right file may have.
 */
export async function fetchOrExplain(address, { signal, sizes, count } = {}) {
  /** @param {string} cause */
  const failure = cause => new Error(`${address.pathname.split('/').at(-1)} could not be fetched: ${cause}.`);
  const brokenOff = () => Promise.reject(failure('the connection failed'));

  const response = await fetch(address, { cache: 'no-cache', signal }).catch(brokenOff);
  if (!response.ok) throw failure(`the host answered ${response.status}`);
  const file = await bodyOf(response, count).catch(brokenOff);

  // A host's fallback page, or a network's page for signing in, comes with no error.
  const isPage = /^\s*</.test(new TextDecoder().decode(file.subarray(0, 100)));
  if (isPage || sizes?.includes(file.length) === false) throw failure('the host sent something else');
  return file;
}

export class Download {
  /** @type {Map<string, Bytes>} By address. */
  #held = new Map();
  #folder;
  #extras;

  /**
   * @param {URL} folder The runtime's. Its name changes with its contents, so its files are kept for later visits.
   * @param {Record<string, URL>} extras Files that may change under their names.
   */
  constructor(folder, extras) {
    this.#folder = folder;
    this.#extras = extras;
  }

  /**
   * @param {AbortSignal} signal
   * @param {(bytes: number, total: number) => void} onProgress
   * @returns {Promise<Map<string, Bytes>>} Each file by its name. The runtime's may still be compressed.
   */
  async files(signal, onProgress) {
    const cache = await this.#openCache();
    const listing = await this.#read(new URL('files.json', this.#folder), cache, { signal });

    /** @type {[string, number[]][]} A file's size packed and unpacked, since some hosts have the browser unpack it. */
    const listed = Object.entries(JSON.parse(new TextDecoder().decode(listing)));
    const total = listed.reduce((sum, [, [packed]]) => sum + packed, 0);
    let arrived = 0;

    /** @param {number} bytes */
    const count = bytes => onProgress(Math.min(arrived += bytes, total), total);

    /** @type {(name: string, file: Promise<Bytes>) => Promise<[string, Bytes]>} */
    const named = async (name, file) => [name, await file];
    const runtime = listed.map(([name, sizes]) =>
      named(name, this.#read(new URL(`${name}.gz`, this.#folder), cache, { signal, sizes, count })));
    const extras = Object.entries(this.#extras).map(([name, address]) =>
      named(name, this.#read(address, null, { signal })));
    return new Map(await Promise.all([...runtime, ...extras]));
  }

  /** After a start has failed, no file is above suspicion. */
  async forget() {
    this.#held.clear();
    await globalThis.caches?.delete(this.#cacheName).catch(() => {});
  }

  get #cacheName() {
    return `manotebooks ${new URL('..', this.#folder).pathname}`;
  }

  /** Only a secure address has this store, and a private window may refuse it. The usual cache then serves. */
  async #openCache() {
    try {
      const cache = await caches.open(this.#cacheName);
      const outdated = (await cache.keys()).filter(request => !request.url.startsWith(this.#folder.href));
      await Promise.all(outdated.map(request => cache.delete(request)));
      return cache;
    } catch {
      return null;
    }
  }

  /**
   * @param {URL} address
   * @param {Cache | null} cache
   * @param {Parameters<typeof fetchOrExplain>[1]} options
   */
  async #read(address, cache, options) {
    const kept = this.#held.get(address.href)
      ?? await cache?.match(address).then(found => found && bodyOf(found)).catch(() => {});
    const file = kept ?? await fetchOrExplain(address, options);
    this.#held.set(address.href, file);

    // A full disk only costs another download.
    if (!kept) cache?.put(address, new Response(file)).catch(() => {});
    return file;
  }
}
