// How the command, Python and R reach AWS and the Census: through the proxy in HTTPS_PROXY, but for the hosts in NO_PROXY.
import type { Dispatcher } from 'undici';
import { type CensusAccess, InputError } from '../../engine/index.js';

const CONNECTIONS_PER_HOST = 50;

function readProxy(): URL | undefined {
  const given = (process.env.https_proxy || process.env.HTTPS_PROXY)?.trim();
  if (!given) return undefined;
  const address = given.includes('://') ? given : `http://${given}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return new URL(address);
  // It is not quoted, as it may hold a password.
  throw new InputError(
    'bad-proxy',
    'HTTPS_PROXY should be an address such as http://proxy.example.org:8080.',
  );
}

/** In a bundle, a CommonJS module that is loaded late has only its default export. */
const loadUndici = async () => (await import('undici')).default;

export async function openDispatcher(): Promise<Dispatcher> {
  const { EnvHttpProxyAgent } = await loadUndici();
  return new EnvHttpProxyAgent({
    httpsProxy: readProxy()?.href ?? '',
    // Only emulators and mocks on this machine speak plain HTTP.
    httpProxy: '',
    connections: CONNECTIONS_PER_HOST,
    // This wait would include the time of an upload.
    headersTimeout: 0,
  });
}

const rootOf = (error: Error): Error & { code?: unknown } =>
  error.cause instanceof Error ? rootOf(error.cause) : error;

/** A sentence that names the proxy, if there is one. */
export function adviseOnProxy(): string | undefined {
  const host = readProxy()?.host;
  return host && `Check the proxy ${host} and any password in HTTPS_PROXY, and the hosts in NO_PROXY.`;
}

/** Says that there was no connection to `service`, why, and what to check. */
export function explainUnreachable(service: string, error: Error): string {
  const { message, code } = rootOf(error);
  const advice = /CERT|SIGNATURE/.test(String(code))
    ? 'If a proxy inspects your traffic, name the file of its certificate in NODE_EXTRA_CA_CERTS.'
    : (adviseOnProxy() ?? 'Check the network. Behind a proxy, set HTTPS_PROXY.');
  return `${service} could not be reached (${message || String(code)}). ${advice}`;
}

export function censusAccessHere(): CensusAccess {
  let dispatcher: Promise<Dispatcher> | undefined;
  return {
    key: process.env.CENSUS_API_KEY,
    mockUrl: process.env.MAXP_CENSUS_URL,
    async fetch(url, options) {
      const { fetch } = await loadUndici();
      return (await fetch(url, {
        ...options,
        dispatcher: await (dispatcher ??= openDispatcher()),
      })) as Response;
    },
    explainUnreachable,
  };
}
