// Run by .ci/check-package in a folder where the package is installed. It shows that the bundled SDK is complete.
import * as assert from 'node:assert';
import { execFile } from 'node:child_process';
import * as path from 'node:path';
import { promisify } from 'node:util';
import { FakeDms } from './fake-dms';

const MAPPING = {
  rules: [{ 'rule-type': 'selection', 'rule-id': '1', 'rule-name': '1', 'object-locator': { 'schema-name': 'HR', 'table-name': '%' }, 'rule-action': 'include' }],
};

async function checkInstalled(dms: FakeDms): Promise<void> {
  const run = async (...args: string[]): Promise<string> => {
    const { stdout, stderr } = await promisify(execFile)(path.resolve('node_modules/.bin/dms-mappings'), args, { env: dms.environment() });
    assert.doesNotMatch(stderr, /^(?!note: )./m);
    return stdout;
  };
  dms.addTask('staff', MAPPING);
  // A profile takes the SDK through further packages than keys in the environment do.
  dms.file('credentials', '[ci]\naws_access_key_id = made-up-key\naws_secret_access_key = made-up-secret\n');

  assert.match(await run('pull'), /staff +task +running/);
  const pulled = await run('pull', 'staff', '--profile', 'ci');
  assert.deepStrictEqual(JSON.parse(pulled), MAPPING);
  assert.match(await run('pull', 'staff', '--format', 'ts'), /Rules\.select\('HR'\)/);
  assert.match(await run('check', '--deployed', 'staff'), /Checked 1 mapping: 0 errors/);
  assert.match(await run('drift', 'staff', dms.file('mapping.json', pulled)), /No change in meaning/);
  console.log('pull, check --deployed and drift work against a server on loopback.');
}

void FakeDms.start().then((dms) => checkInstalled(dms).finally(() => dms.stop()));
