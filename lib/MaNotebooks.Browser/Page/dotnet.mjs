// Starts .NET in a worker, from files that the page has fetched. It asks the network for nothing.

const gzipStart = [0x1f, 0x8b];

/**
 * Some hosts declare a .gz file's compression, and the browser has then unpacked it already.
 * @param {import('./download.mjs').Bytes | undefined} file
 */
function unpacked(file) {
  const isPacked = gzipStart.every((byte, index) => file?.[index] === byte);
  const body = isPacked ? new Response(file).body?.pipeThrough(new DecompressionStream('gzip')) : file;
  return new Response(body, { headers: { 'Content-Type': 'application/wasm' } });
}

/**
 * .NET's scripts make addresses from their own, and a blob's address cannot serve for that.
 * @param {Response} script
 * @param {URL} address Where the host has it.
 */
async function importable(script, address) {
  const text = (await script.text()).replaceAll('import.meta.url', () => JSON.stringify(address.href));
  return URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
}

/**
 * @param {Map<string, import('./download.mjs').Bytes>} files
 * @param {string} folder The runtime's address.
 * @param {(cause: unknown) => void} onCrash
 */
export async function startDotnet(files, folder, onCrash) {
  /** @type {Map<string, string>} */
  const scripts = new Map();
  for (const [name, file] of files) {
    if (/^dotnet.*\.js$/.test(name)) scripts.set(name, await importable(unpacked(file), new URL(name, folder)));
  }

  /** @type {(type: string, name: string) => string | Promise<Response>} */
  const load = (_type, name) => scripts.get(name) ?? Promise.resolve(unpacked(files.get(name)));

  const { dotnet } = await import(String(scripts.get('dotnet.js')));
  return dotnet.withResourceLoader(load).withModuleConfig({ onAbort: onCrash, onExit: onCrash }).create();
}
