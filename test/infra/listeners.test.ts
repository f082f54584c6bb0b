import { createServer } from 'node:http';
import { expect, test } from 'vitest';
import { assertLoopbackOnly, listenersOf, parseLsof, parseProcTable } from '../../infra/local/listeners.js';
import { listenOnLoopback } from '../../infra/local/servers.js';

const row = (address: string, state = '0A', inode = '7') =>
  `0: ${address}:11D6 00000000:0000 ${state} 0:0 0:0 0 0 0 ${inode}`;
const check = (...rows: string[]) => assertLoopbackOnly(parseProcTable(rows.join('\n'), new Set(['7'])));

test('a server on any address but loopback is refused', () => {
  const loopback = [row('0100007F'), row(`${'0'.repeat(24)}01000000`)];
  expect(() => check(...loopback, row('00000000', '01'), row('00000000', '0A', '8'))).not.toThrow();
  for (const address of ['00000000', '7F00A8C0', '0'.repeat(32)]) {
    expect(() => check(...loopback, row(address))).toThrow('beyond loopback');
  }
  expect(() => check()).toThrow('Could not tell');
  expect(parseLsof('p1\nn127.0.0.1:4566\nn*:443\n').map(({ loopback }) => loopback)).toEqual([true, false]);
});

test.skipIf(process.platform !== 'linux')("a process's own listener is found", async () => {
  const server = createServer();
  const port = await listenOnLoopback(server);
  const address = `0100007F:${port.toString(16).toUpperCase().padStart(4, '0')}`;
  expect(listenersOf(process.pid)).toContainEqual({ address, loopback: true });
  server.close();
});
