// Runs inside each deployed function, and asks the tests' director what to do before every invocation.
import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';

// What Lambda itself reports. No emulator limits memory, and a true timeout takes 15 minutes.
const ERROR_BY_ORDER = {
  'time out': { name: 'Sandbox.Timedout', message: 'Task timed out after 900.00 seconds' },
  'run out of memory': { name: 'Runtime.OutOfMemory', message: 'Runtime exited with error: signal: killed' },
};

/** Tries what no function's role allows, and says how that went. */
async function writeInput(s3Url) {
  const { PutObjectCommand, S3Client } = await import(s3Url);
  const command = new PutObjectCommand({
    Bucket: JSON.parse(process.env.MAXP_CONFIG).inputBucket,
    Key: 'probe',
    Body: '',
  });
  return new S3Client({}).send(command).then(
    () => 'written',
    ({ name }) => name,
  );
}

export function directed(step, handler, { directorUrl, censusUrl, s3Url }) {
  process.env.MAXP_CENSUS_URL = censusUrl;
  return async (event, context) => {
    if (event.writeInput) return { outcome: await writeInput(s3Url) };
    // The director sees a step's own input. The first step is given an execution too.
    const seen = { step, event: event.execution ? event : (event.input ?? event), retries: event.retries };
    const call = request(directorUrl, { method: 'POST', agent: false }).end(JSON.stringify(seen));
    const [response] = await once(call, 'response');
    const order = await text(response);
    if (order === 'die') process.exit(1);
    if (order in ERROR_BY_ORDER) throw Object.assign(new Error(), ERROR_BY_ORDER[order]);
    return order === 'run' ? handler(event, context) : null;
  };
}
