// Waiting, servers, and a browser that reaches this machine alone.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';

export { pause };

/**
 * Asks again and again until the answer is truthy, and returns it.
 * @template T
 * @param {string} what
 * @param {() => T | Promise<T>} ask
 */
export async function until(what, ask, seconds = 240) {
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; await pause(1000)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

/**
 * @param {string} program Chromium's or Chrome's program file.
 * @param {string} [userDataDir] Where it keeps what a page stores, from one launch to the next.
 */
export function offlineBrowser(program, userDataDir) {
  const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--no-proxy-server', '--disable-gpu'];

  // Chromium will not start its sandbox as root.
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  const defaultViewport = { width: 1280, height: 1300 };
  return puppeteer.launch({ executablePath: program, userDataDir, args, defaultViewport });
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (probe.address());
  await once(probe.close(), 'close');
  return port;
}

// VS Code keeps some of its state in the browser, by address, so every launch has the same one.
const port = await freePort();

/**
 * Starts a web server on this machine, and waits until it answers.
 * @param {string} program
 * @param {(port: number) => string[]} argsFor
 * @param {NodeJS.ProcessEnv} env
 */
export async function serve(program, argsFor, env) {
  const url = `http://127.0.0.1:${port}`;
  const server = spawn(program, argsFor(port), { env, detached: true, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  server.stderr.on('data', text => { log += text; });
  await once(server, 'spawn');
  const ended = once(server, 'exit');
  await until(`${program} to start`, () => {
    if (server.exitCode !== null) throw new Error(`${program} ended:\n${log}`);
    return fetch(url).catch(() => undefined);
  });

  // The server leads a group of processes, which holds its kernels too.
  async function stop() {
    process.kill(-Number(server.pid), 'SIGTERM');
    await ended;
  }
  return { url, stop };
}
