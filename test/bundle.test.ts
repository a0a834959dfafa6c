import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import { buildSync } from 'esbuild';
import * as library from '../src';
import { ALL_CHECKS } from '../src/checks/topics/all';

jest.setTimeout(120_000);

const ROOT = path.resolve(__dirname, '..');

let folder: string;
const bundle = (file: string = ''): string => path.join(folder, 'lib', 'bundle', file);

beforeAll(() => {
  folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'dms-mappings-')));
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  fs.copyFileSync(path.join(ROOT, 'package.json'), path.join(folder, 'package.json'));
  execFileSync(process.execPath, ['scripts/bundle.mjs', bundle()], { cwd: ROOT });
});

afterAll(() => fs.rmSync(folder, { recursive: true }));

/** Runs a script beside the bundle, and gives the JSON that it prints. */
function run(script: string, file: string = 'app.js') {
  fs.writeFileSync(path.join(folder, file), script);
  return JSON.parse(execFileSync(process.execPath, [file], { cwd: folder, encoding: 'utf8' }));
}

test('a task on L1 endpoints loads only the core and the task', () => {
  const chunks = run(`const cdk = require('aws-cdk-lib');
    const { Mask, ReplicationTask, Rules, TableMapping } = require('./lib/bundle');
    const stack = new cdk.Stack();
    new ReplicationTask(stack, 'Task', {
      source: new cdk.aws_dms.CfnEndpoint(stack, 'Source', { endpointType: 'source', engineName: 'oracle' }),
      target: new cdk.aws_dms.CfnEndpoint(stack, 'Target', { endpointType: 'target', engineName: 'postgres' }),
      instance: new cdk.aws_dms.CfnReplicationInstance(stack, 'Instance', { replicationInstanceClass: 'dms.t3.small' }),
      migrationType: 'full-load-and-cdc',
      mapping: TableMapping.of(Rules.select('HR', 'STAFF').rename('people').removeColumns('OLD%').mask('SSN', Mask.hash())),
    });
    stack.node.root.synth();
    const own = Object.keys(require.cache).filter((file) => file.startsWith(${JSON.stringify(bundle())}));
    console.log(JSON.stringify(own.map((file) => require('node:path').basename(file)).sort()));`);
  expect(chunks).toEqual(['core.js', 'index.js', 'task.js']);
});

test('checking a JSON file loads neither the AWS commands nor the checks that cannot run', () => {
  const rule = { 'rule-type': 'selection', 'rule-id': '1', 'rule-name': '1', 'rule-action': 'include' };
  const rules = [{ ...rule, 'object-locator': { 'schema-name': 'HR', 'table-name': '%' } }];
  fs.writeFileSync(path.join(folder, 'mapping.json'), JSON.stringify({ rules }));
  const chunks = run(`process.argv = ['node', 'dms-mappings', 'check', 'mapping.json'];
    process.stdout.write = process.stderr.write = () => true;
    process.on('exit', () => require('node:fs').writeSync(1, JSON.stringify(Object.keys(require.cache))));
    require('./lib/bundle/cli');`);
  expect(chunks).toContain(bundle('checks-json.js'));
  for (const chunk of ['aws.js', 'apply.js', 'all-checks.js', 'checks-catalog.js']) expect(chunks).not.toContain(bundle(chunk));
});

test('whichever chunk is loaded first, none is used before it has finished loading', () => {
  const { chunks, early } = run(`const Module = require('node:module');
    const path = require('node:path');
    const folder = ${JSON.stringify(bundle())};
    const chunks = require('node:fs').readdirSync(folder).filter((file) => file !== 'cli.js').map((file) => path.join(folder, file));
    const early = [];
    const load = Module.prototype.require;
    Module.prototype.require = function (id) {
      if (this.path === folder && require.cache[path.join(folder, id)]?.loaded === false) early.push([this.filename, id]);
      return load.call(this, id);
    };
    for (const first of chunks) {
      for (const chunk of chunks) delete require.cache[chunk];
      require(first);
    }
    console.log(JSON.stringify({ chunks: chunks.length, early }));`);
  expect(chunks).toBeGreaterThan(10);
  expect(early).toEqual([]);
});

test('the runner knows every check, in order, with what it needs and looks at', () => {
  const core = fs.readFileSync(bundle('core.js'), 'utf8');
  fs.writeFileSync(bundle('opened.js'), `${core}\nexports.loaders = CHECK_LOADERS;`);
  const loaders = run(`const { loaders } = require('./lib/bundle/opened');
    console.log(JSON.stringify(loaders.map(({ needs, uses, looksAt, load }) => ({ id: load().id, needs, uses, looksAt }))));`);
  fs.rmSync(bundle('opened.js'));
  expect(loaders).toEqual(ALL_CHECKS.map(({ id, needs, uses, looksAt }) => ({ id, needs, uses, looksAt })));
});

test("an ES module can import every name, and each class has its own name and jsii's tag", () => {
  const found = run(`import * as library from './lib/bundle/index.js';
    const describe = (value) => (typeof value === 'function' ? [value.name, value[Symbol.for('jsii.rtti')].fqn] : typeof value);
    console.log(JSON.stringify(Object.fromEntries(Object.entries(library).map(([name, value]) => [name, describe(value)]))));`, 'app.mjs');
  for (const [name, value] of Object.entries(library)) {
    expect(found[name]).toEqual(typeof value === 'function' ? [name, `cdk-dms-mappings.${name}`] : 'object');
  }
});

test('a finding has the line of the app, whichever step made the rule', () => {
  const lines = run(`const { NameChange, Rules, TableMapping } = require('./lib/bundle');
    const rules = [Rules.select('shop', 'a*'),
      Rules.exclude('shop', 'b*'),
      Rules.on('shop').changeColumnNames('c*', NameChange.lowercase()),
      Rules.on('shop').removeColumns('d*')];
    const findings = TableMapping.of(...rules).check().filter(({ check }) => check === 'name-taken-literally');
    console.log(JSON.stringify(findings.map(({ file, line }) => file === __filename && line)));`);
  expect(lines).toEqual([2, 3, 4, 5]);
});

test("an app's bundler follows the chunks", () => {
  const contents = `const { Catalog, Rules, TableMapping } = require('./lib/bundle');
    const catalog = Catalog.fromJson('{"tables":[{"schema":"s","name":"t"}]}');
    console.log(JSON.stringify(TableMapping.of(Rules.select('s').rename('u')).preview(catalog).tables[0].target.name));`;
  const external = ['aws-cdk-lib', 'constructs'];
  const { outputFiles } = buildSync({ stdin: { contents, resolveDir: folder }, bundle: true, platform: 'node', mainFields: ['module', 'main'], external, write: false });
  expect(outputFiles[0].text).not.toMatch(/require\("\.\/[\w-]+\.js"\)/);
  expect(run(outputFiles[0].text)).toBe('u');
});
