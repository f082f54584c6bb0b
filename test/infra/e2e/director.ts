// Sees every invocation of the deployed functions, and can hold or kill it. The handlers know nothing of this:
// the tests deploy each behind a shim.
import { copyFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { listenOnLoopback } from '../../../infra/local/servers.js';
import { FUNCTIONS } from '../../../statemachine/state.js';

export interface Call {
  step: string;
  retries?: number;
  event: { job?: string; run?: string; round?: number; task?: number; source?: string };
}

type Order = 'run' | 'die' | 'skip' | 'time out' | 'run out of memory';
type Rule = (call: Call) => Order | Promise<Order> | undefined;

export class Director {
  readonly calls: Call[] = [];
  private readonly rules: Rule[] = [];
  private readonly server = createServer(async (request, response) => {
    const call = (await json(request)) as Call;
    this.calls.push(call);
    let order: ReturnType<Rule>;
    for (const rule of this.rules) order ??= rule(call);
    response.end((await order) ?? 'run');
  });

  /** Starts listening, and puts the shim in front of each handler in `codeFolder`. */
  async takeOver(codeFolder: string, censusUrl: string) {
    const s3Url = pathToFileURL(createRequire(import.meta.url).resolve('@aws-sdk/client-s3'));
    const urls = { directorUrl: `http://127.0.0.1:${await listenOnLoopback(this.server)}`, censusUrl, s3Url };
    copyFileSync(new URL('shim.mjs', import.meta.url), join(codeFolder, 'shim.mjs'));
    for (const step of FUNCTIONS) {
      renameSync(join(codeFolder, `${step}.mjs`), join(codeFolder, `real-${step}.mjs`));
      const source = `import { handler as real } from './real-${step}.mjs';
        import { directed } from './shim.mjs';
        export const handler = directed('${step}', real, ${JSON.stringify(urls)});`;
      writeFileSync(join(codeFolder, `${step}.mjs`), source);
    }
  }

  callsOf(job: string, step: string) {
    return this.calls
      .filter((call) => call.step === step && call.event.job === job)
      .map(({ event }) => event);
  }

  /** The first rule that gives an order decides. */
  on(rule: Rule) {
    this.rules.push(rule);
  }

  /** Holds the first call that matches, until `release` is called. */
  hold(matches: (call: Call) => boolean) {
    let release!: (order?: Order) => void;
    const released = new Promise<Order>((resolve) => (release = (order = 'run') => resolve(order)));
    let held = false;
    const reached = new Promise<Call>((resolve) =>
      this.on((call) => {
        if (held || !matches(call)) return undefined;
        held = true;
        resolve(call);
        return released;
      }),
    );
    return { reached, release };
  }

  close() {
    this.server.closeAllConnections();
    this.server.close();
  }
}
