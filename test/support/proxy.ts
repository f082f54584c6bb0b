import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, connect, type Socket } from 'node:net';

/** A proxy on loopback that tunnels to the server at `url` alone, for those who give `user:password`. */
export async function startProxy(url: string, login = 'ann:p@ss') {
  const { host, hostname, port } = new URL(url);
  const tunnels: Socket[] = [];
  const ports: number[] = [];
  const server = createServer((_, response) => response.writeHead(403).end());
  server.on('connect', (request, client: Socket) => {
    client.on('error', () => {});
    if (request.headers['proxy-authorization'] !== `Basic ${btoa(login)}`)
      return client.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    if (request.url !== host) return client.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    const target = connect(Number(port), hostname, () => {
      ports.push(target.localPort!);
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      client.pipe(target).pipe(client);
    });
    target.on('error', () => client.destroy());
    tunnels.push(target);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    address,
    url: `http://${login.split(':').map(encodeURIComponent).join(':')}@${address}`,
    /** The ports from which it has called the server. */
    ports,
    close() {
      for (const tunnel of tunnels) tunnel.destroy();
      server.close();
    },
  };
}
