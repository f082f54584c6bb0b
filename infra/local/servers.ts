// How to start each emulator without Docker.
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { type AddressInfo, connect, type Socket } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { install } from './install.js';

export interface Launch {
  python: string;
  module: string;
  env: Record<string, string>;
  url: string;
  healthPath: string;
  /** The file of the certificate that clients must trust, once the server has made it. */
  certificate?: string;
  close?: () => void;
}

export async function listenOnLoopback(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

/**
 * A port that stays free while the emulator starts. Closing a connection on it leaves it in TIME_WAIT for a minute,
 * when the system gives it to nobody who asks for any free port, but a server that names it may have it.
 */
async function reservePort(): Promise<number> {
  const server = createServer();
  const port = await listenOnLoopback(server);
  const client = connect(port, '127.0.0.1').resume();
  const [socket] = (await once(server, 'connection')) as [Socket];
  socket.end();
  await Promise.all([once(client, 'close'), once(server.close(), 'close')]);
  return port;
}

export async function launchMiniStack(folder: string, enforceIam: boolean): Promise<Launch> {
  const python = install('ministack');
  const port = await reservePort();
  return {
    python,
    module: 'ministack',
    // Enforced bucket policies refuse plain HTTP.
    url: `${enforceIam ? 'https' : 'http'}://127.0.0.1:${port}`,
    certificate: enforceIam ? join(folder, 'ministack-tls', 'server.crt') : undefined,
    healthPath: '/_ministack/health',
    env: {
      BIND_HOST: '127.0.0.1',
      MINISTACK_HOST: '127.0.0.1',
      GATEWAY_PORT: String(port),
      SFTP_ENABLED: '0',
      IOT_MTLS_ENABLED: '0',
      LAMBDA_EXECUTOR: 'local',
      ...(enforceIam && { AUTH: 'true', USE_SSL: '1' }),
    },
  };
}

export async function launchLocalStack(folder: string): Promise<Launch> {
  const python = install('localstack', '3.13');
  // Even with events off, LocalStack asks its vendor about calls that it lacks. This proxy refuses them.
  const proxy = createServer((_, response) => response.writeHead(403).end());
  proxy.on('connect', (_, socket) => socket.on('error', () => {}).end('HTTP/1.1 403 Forbidden\r\n\r\n'));
  const proxyPort = await listenOnLoopback(proxy.unref());
  const address = `127.0.0.1:${await reservePort()}`;
  return {
    python,
    module: 'localstack.runtime.main',
    url: `http://${address}`,
    healthPath: '/_localstack/health',
    close: () => proxy.close(),
    env: {
      FILESYSTEM_ROOT: join(folder, 'fs'),
      // The default server listens on every address, whichever one it is given.
      GATEWAY_SERVER: 'hypercorn',
      GATEWAY_LISTEN: address,
      LOCALSTACK_HOST: address,
      DNS_ADDRESS: '0',
      DISABLE_EVENTS: '1',
      SKIP_SSL_CERT_DOWNLOAD: '1',
      OVERRIDE_IN_DOCKER: '0',
      OUTBOUND_HTTPS_PROXY: `http://127.0.0.1:${proxyPort}`,
      PYTHONPATH: fileURLToPath(new URL('localstack-plugin', import.meta.url)),
      LAMBDA_RUNTIME_EXECUTOR: 'node',
    },
  };
}
