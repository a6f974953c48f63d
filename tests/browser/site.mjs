// A plain web host with the book in a subfolder, and a browser that can reach nothing else.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import path from 'node:path';
import puppeteer from 'puppeteer-core';

export const isFirefox = /firefox/i.test(process.env.MANOTEBOOKS_BROWSER ?? '');

const subfolder = '/~lecturer/term%202/';
const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/**
 * Serves with no compression. `rewrite` lets a test stand in a newer edition. `fault` gives a file's name a status, a
 * page or 'offline' in place of the file, and tells the browser to keep that answer, as some hosts do.
 */
export async function serve(book) {
  if (!book || !existsSync(path.join(book, 'live')))
    throw new Error('Name a folder that `manotebooks run --live` has written.');
  const site = { requests: [], rewrite: (name, contents) => contents, fault: () => null };
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const name = decodeURIComponent(pathname.slice(subfolder.length));
    const isInBook = pathname.startsWith(subfolder) && !name.includes('..');
    const fault = site.fault(name);
    if (fault === 'offline') return request.socket.destroy();
    if (fault) {
      response.writeHead(fault === 'page' ? 200 : fault, { 'Cache-Control': 'max-age=600' });
      return response.end('<!DOCTYPE html><p>Not here.');
    }
    const stored = isInBook ? await readFile(path.join(book, name)).catch(() => null) : null;
    const contents = stored && site.rewrite(name, stored);
    site.requests.push({ name, method: request.method, bytes: contents?.length ?? 0 });
    response.writeHead(contents ? 200 : 404, { 'Content-Type': types[path.extname(name)] ?? 'application/octet-stream' });
    response.end(contents);
  });
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve));
  site.address = `http://127.0.0.1:${server.address().port}${subfolder}`;
  site.close = () => server.close().closeAllConnections();
  return site;
}

function find(...names) {
  const folders = process.env.PATH.split(path.delimiter);
  const program = names.flatMap(name => folders.map(folder => path.join(folder, name))).find(existsSync);
  if (!program) throw new Error(`${names[0]} is not on the path. Install it, or set MANOTEBOOKS_BROWSER to its program.`);
  return program;
}

/** Chromium, or whichever browser MANOTEBOOKS_BROWSER names. */
export function launch({ isDark = false } = {}) {
  const executablePath = process.env.MANOTEBOOKS_BROWSER || find('chromium', 'chromium-browser', 'google-chrome');
  const common = { executablePath, protocolTimeout: 0, timeout: 120_000, defaultViewport: { width: 1200, height: 900 } };
  if (isFirefox) {
    const theme = { 'layout.css.prefers-color-scheme.content-override': Number(!isDark) };
    const extraPrefsFirefox = { 'network.dns.disabled': true, ...theme };
    return puppeteer.launch({ ...common, browser: 'firefox', extraPrefsFirefox });
  }

  const offline = [
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--disable-quic', '--disable-component-update',
  ];

  // Chromium will not start its sandbox as root.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const theme = `--blink-settings=preferredColorScheme=${Number(!isDark)}`;
  return puppeteer.launch({ ...common, args: ['--disable-gpu', theme, ...offline, ...asRoot] });
}
