// AWS and the Census are played by one TLS server on loopback, which notes whether each request came through the proxy.
import { execFile, execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { clientVariables } from '../../../infra/local/clients.js';
import { startCensusMock } from '../../support/census-mock.js';
import { startProxy } from '../../support/proxy.js';
import { grid, workspace } from './command.js';

const NO_STACK = '<ErrorResponse><Error><Code>ValidationError</Code></Error></ErrorResponse>';
const SSO_URL = 'https://127.0.0.1/start';
const CERTIFY = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';

const census = { dataset: 'acs/acs5', year: 2020, variables: ['POP'], geography: 'state' };
const FILES = {
  'map.geojson': grid(2, 1, (area) => ({ id: `0${area + 1}` })),
  'job.json': JSON.stringify({ map: 'map.geojson', id: 'id', census, min: { POP: 10 }, report: false }),
  config: `[profile sso]\nsso_start_url=${SSO_URL}\nsso_region=us-east-1\nsso_account_id=1\nsso_role_name=r`,
  [`.aws/sso/cache/${createHash('sha1').update(SSO_URL).digest('hex')}.json`]: JSON.stringify({
    accessToken: 'test',
    expiresAt: '2100-01-01T00:00:00Z',
  }),
};

async function setUp() {
  const here = workspace(FILES);
  const [key, cert] = [here.path('key.pem'), here.path('cert.pem')];
  execFileSync('openssl', [...CERTIFY.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
  const rows = [['POP', 'state'], ...['01', '02'].map((state) => [10, state])];
  const mock = await startCensusMock({ vintages: [{ ...census, rows }] });
  const routes = new Set<string>();
  const tls = { key: here.read('key.pem'), cert: here.read('cert.pem') };
  const server = createServer(tls, async ({ url = '', socket }, response) => {
    const service = url.startsWith('/data') ? 'census' : url.startsWith('/federation') ? 'sso' : 'aws';
    routes.add(`${service} ${proxy.ports.includes(socket.remotePort!) ? 'by proxy' : 'directly'}`);
    if (service === 'aws') return response.writeHead(400).end(NO_STACK);
    if (service === 'census') return response.end(await (await fetch(mock.url + url)).text());
    const keys = { accessKeyId: 'test', secretAccessKey: 'test', sessionToken: 'test', expiration: 4e12 };
    response.end(JSON.stringify({ roleCredentials: keys }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `https://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const proxy = await startProxy(url);
  onTestFinished(() => {
    proxy.close();
    server.close();
    return mock.close();
  });
  const env = {
    ...clientVariables(url, cert),
    ...{ AWS_PROFILE: undefined, https_proxy: undefined, no_proxy: undefined, NO_PROXY: undefined },
    HOME: here.path('.'),
    AWS_CONFIG_FILE: here.path('config'),
    MAXP_CENSUS_URL: url,
    CENSUS_API_KEY: mock.key,
    HTTPS_PROXY: proxy.url,
  };
  const maxp = (line: string, more = {}) => here.maxp(line, { ...env, ...more });
  const both = (more = {}) => Promise.all([maxp('status', more), maxp('run --job job.json --out out', more)]);
  return { here, env, maxp, both, proxy, routes, key: mock.key };
}

test('AWS and the Census are reached through HTTPS_PROXY, with or without its scheme, unless NO_PROXY names them', async () => {
  const { both, proxy, routes } = await setUp();
  const cases = [
    [{}, 'by proxy'],
    [
      { HTTPS_PROXY: '', https_proxy: proxy.url.replace('http://', ''), NO_PROXY: '.example.org' },
      'by proxy',
    ],
    [{ NO_PROXY: 'example.org, 127.0.0.1' }, 'directly'],
  ] as const;
  for (const [variables, route] of cases) {
    routes.clear();
    const [status, run] = await both(variables);
    expect(status.stderr).toContain('There is no stack Maxp');
    expect(run).toMatchObject({ code: 0, stdout: expect.stringMatching(/Regions +2/) });
    expect(routes).toEqual(new Set([`aws ${route}`, `census ${route}`]));
  }
});

test('the bundle that Python and R carry reaches the Census through the proxy', async () => {
  const { here, env, routes } = await setUp();
  await promisify(execFile)(process.execPath, ['tools/build/build-bridge.mjs', here.path('bridge')]);
  const ids = ['01', '02'];
  const frame = { rows: 2, columns: [{ name: 'id', cells: ids }], labels: ids, labelsAreText: true };
  here.write('pair.gal', '2\n01 1\n02\n02 1\n01\n');
  const options = { id: 'id', neighbors: 'pair.gal', census, min: { POP: 10 } };
  const request = Buffer.from(JSON.stringify({ call: 'regionalize', language: 'python', frame, options }));
  const { child, ended } = here.start(process.execPath, ['bridge/main.js', '0'], env);
  child.stdin.write(Buffer.concat([Buffer.from(Float64Array.of(request.length, 0).buffer), request]));
  const { code, stdout } = await ended;
  expect([code, [...routes]], stdout).toEqual([0, ['census by proxy']]);
  const lines = stdout.split('\n');
  const reply = lines[lines.indexOf('{"event":"part","name":"reply"}') - 1];
  expect(JSON.parse(atob(reply.slice(1))), stdout).toMatchObject({ p: 2 });
});

test('signing in by SSO goes through the proxy too', async () => {
  const { maxp, routes } = await setUp();
  const { stderr } = await maxp('status --profile sso', { AWS_ACCESS_KEY_ID: undefined });
  expect(stderr).toContain('There is no stack Maxp');
  expect([...routes]).toEqual(['sso by proxy', 'aws by proxy']);
});

test('a proxy that refuses is named in place of the service, and neither its password nor the key is shown', async () => {
  const { both, proxy, key } = await setUp();
  for (const { code, stderr } of await both({ HTTPS_PROXY: `http://ann:hunter2@${proxy.address}` })) {
    expect(code).toBe(2);
    expect(stderr).toMatch(new RegExp(`could not be reached.*407.*Check the proxy ${proxy.address}`));
    expect(stderr).not.toMatch(new RegExp(`hunter2|${key}`));
  }
});

test('a certificate that is not trusted, and an address that is no proxy, each get their own advice', async () => {
  const { maxp, both } = await setUp();
  expect((await maxp('status', { NODE_EXTRA_CA_CERTS: undefined })).stderr).toContain('NODE_EXTRA_CA_CERTS');
  for (const { code, stderr } of await both({ HTTPS_PROXY: 'http://ann:hunter2@' })) {
    expect([code, stderr]).toEqual([2, expect.stringContaining('HTTPS_PROXY should be an address')]);
    expect(stderr).not.toContain('hunter2');
  }
});
