import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const DIST = process.env.EQR_SITE ?? join(ROOT, 'dist');

const scratchRoot = mkdtempSync(join(tmpdir(), 'eqr-test-'));
process.on('exit', () => rmSync(scratchRoot, { recursive: true, force: true, maxRetries: 3 }));
export const scratch = () => mkdtempSync(join(scratchRoot, 'f'));

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webmanifest': 'application/manifest+json',
};

const gzipped = new Map();
const packed = (name, body) => gzipped.get(name) ?? gzipped.set(name, gzipSync(body)).get(name);

/** A static host on loopback that serves the app under a subpath, and can misbehave. */
export class Site {
  folder = DIST;
  /** By file name: `(response, body) => …` answers in the host's place. */
  faults = {};
  requests = [];
  /** All that each request carried. */
  headers = [];
  isCompressing = false;
  port = 0;

  get url() {
    return `http://127.0.0.1:${this.port}/some/path/`;
  }

  async start() {
    this.server = createServer(async (request, response) => {
      const { pathname } = new URL(request.url, this.url);
      const name = pathname.replace('/some/path/', '') || 'index.html';
      this.requests.push(name);
      this.headers.push([request.url, ...request.rawHeaders].join(' '));
      const body = await readFile(join(this.folder, name)).catch(() => null);
      // A long life in the HTTP cache, which updates must get past.
      response.setHeader('cache-control', 'max-age=3600').setHeader('content-type', TYPES[extname(name)] ?? 'text/plain');
      if (this.faults[name]) this.faults[name](response, body, pathname);
      else if (body && this.isCompressing) response.writeHead(200, { 'content-encoding': 'gzip' }).end(packed(join(this.folder, name), body));
      else response.writeHead(body && pathname.startsWith('/some/path/') ? 200 : 404).end(body);
    });
    await new Promise((resolve) => this.server.listen(this.port, '127.0.0.1', resolve));
    this.port = this.server.address().port;
    return this;
  }

  async stop() {
    const closed = new Promise((resolve) => this.server.close(resolve));
    this.server.closeAllConnections();
    await closed;
  }
}

/** A copy of the build with one style changed, sealed as a build of its own. */
export function anotherBuild() {
  const folder = scratch();
  cpSync(DIST, folder, { recursive: true });
  for (const name of ['loader.js', 'worker.js', 'service-worker.js']) cpSync(join(ROOT, 'assets', name), join(folder, name));
  writeFileSync(join(folder, 'base.css'), `${readFileSync(join(DIST, 'base.css'))}:root{--build:new}`);
  execFileSync(join(ROOT, 'tools/seal-site'), [folder]);
  return folder;
}
