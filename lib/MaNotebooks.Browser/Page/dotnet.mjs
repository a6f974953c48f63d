// Starts .NET in a worker, from files that the page has fetched. It asks the network for nothing.

const gzipStart = [0x1f, 0x8b];

/**
 * Some hosts declare a .gz file's compression, and the browser has then unpacked it already.
 * @param {Blob} file
 */
async function unpack(file) {
  const start = new Uint8Array(await file.slice(0, gzipStart.length).arrayBuffer());
  const isPacked = gzipStart.every((byte, index) => start[index] === byte);
  return isPacked ? new Response(file.stream().pipeThrough(new DecompressionStream('gzip'))).blob() : file;
}

/**
 * .NET's scripts make addresses from their own, and a blob's address cannot serve for that.
 * @param {Blob} script
 * @param {URL} address Where the host has it.
 */
async function importable(script, address) {
  const text = (await script.text()).replaceAll('import.meta.url', () => JSON.stringify(address.href));
  return URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
}

/**
 * @param {Map<string, Blob>} files
 * @param {string} folder The runtime's address.
 * @param {(cause: unknown) => void} onCrash
 */
export async function startDotnet(files, folder, onCrash) {
  const loadable = new Map(await Promise.all([...files].map(async ([name, packed]) => {
    const file = await unpack(packed);
    return /** @type {const} */ ([name, name.endsWith('.js') ? await importable(file, new URL(name, folder)) : file]);
  })));

  /**
   * @param {string} _type
   * @param {string} name
   */
  function load(_type, name) {
    const file = loadable.get(name);
    if (!(file instanceof Blob)) return file;
    return Promise.resolve(new Response(file, { headers: { 'Content-Type': 'application/wasm' } }));
  }

  const { dotnet } = await import(String(loadable.get('dotnet.js')));
  return dotnet.withResourceLoader(load).withModuleConfig({ onAbort: onCrash, onExit: onCrash }).create();
}
