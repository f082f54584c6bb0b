// What `npx cdk deploy` runs in a clone. It bundles the handlers afresh, so no build need come first.
import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { App } from 'aws-cdk-lib';
import { createStack } from './stack.js';

const app = new App();
const codeFolder = resolve(join(app.outdir, 'functions'));
execFileSync(process.execPath, ['tools/build/build-functions.mjs', codeFolder], { stdio: 'inherit' });
createStack(app, codeFolder);
