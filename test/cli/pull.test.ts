import { pretty, run, selecting } from './run';
import { arnOf, FakeDms } from '../aws/fake-dms';
import { failureWith, runAgainst } from '../aws/run';

const HR = selecting('HR');
const SHOP = selecting('SHOP');

let dms: FakeDms;

beforeEach(async () => {
  dms = await FakeDms.start();
});
afterEach(() => dms.stop());

const pull = (...args: string[]): ReturnType<typeof runAgainst> => runAgainst(dms, ['pull', ...args]);
const printed = (mapping: object): object => ({ code: 0, stdout: `${pretty(mapping)}\n`, stderr: '' });

describe('finding the task', () => {
  test('by identifier in any case, or by ARN, on any page', async () => {
    dms.pageSize = 1;
    dms.addTask('other', {});
    dms.addServerless('another', {});
    const arns = [dms.addTask('staff', HR), dms.addServerless('orders', SHOP)];
    for (const name of ['staff', 'Staff', arns[0]]) expect(await pull(name)).toEqual(printed(HR));
    for (const name of ['orders', 'ORDERS', arns[1]]) expect(await pull(name)).toEqual(printed(SHOP));
  });

  test('an ARN needs only the call for its kind', async () => {
    await pull(dms.addTask('staff', HR));
    await pull(dms.addServerless('orders', SHOP));
    expect(dms.operations()).toEqual(['DescribeReplicationTasks', 'DescribeReplicationConfigs']);
  });

  test('a name that no task can have is not sent as a filter', async () => {
    expect(await pull('my_task')).toEqual(failureWith('"my_task" in eu-west-1'));
    expect(dms.operations()).toEqual(['DescribeReplicationConfigs']);
  });

  test('a name of both kinds is not guessed', async () => {
    const arns = [dms.addTask('staff', HR), dms.addServerless('staff', SHOP)];
    expect(await pull('staff')).toEqual(failureWith(`${arns[0]} (task) or ${arns[1]} (serverless replication)`));
  });

  test.each([
    ['staff', 'DescribeReplicationConfigs', HR],
    ['orders', 'DescribeReplicationTasks', SHOP],
  ])('%s is found without %s', async (name, denied, mapping) => {
    dms.addTask('staff', HR);
    dms.addServerless('orders', SHOP);
    dms.deny(denied);
    expect(await pull(name)).toEqual({ ...printed(mapping), stderr: expect.stringMatching(`^note: .*dms:${denied}.*\n$`) });
  });

  test('what may be behind a denied call is not said to be absent', async () => {
    dms.deny('DescribeReplicationConfigs');
    expect(await pull('orders')).toEqual(failureWith('may be a serverless replication. Access denied: your credentials need the IAM permission dms:DescribeReplicationConfigs'));
  });

  test.each([
    [[''], 'is empty'],
    [[arnOf('endpoint', 'source')], 'not the ARN of a DMS task'],
    [[arnOf('task', 'ABSENT')], 'There is no task "arn:'],
    [['staff', '--target', 'kinesis'], 'only be used with --format ts'],
    [['--format', 'ts'], 'need a task'],
  ])('%j is a wrong call', async (args, message) => {
    expect(await pull(...args)).toEqual(failureWith(message));
  });
});

describe('as JSON', () => {
  test('numbers, unknown keys, repeated keys and their order stay', async () => {
    dms.addTask('staff', ' {"rules":[],\r\n"z":12345678901234567890123,"2":1.0,"z":-1.8881545897087626e+289,"__proto__":"${Token[A]}"} ');
    expect((await pull('staff')).stdout).toBe(
      '{\n  "rules": [],\n  "z": 12345678901234567890123,\n  "2": 1.0,\n  "z": -1.8881545897087626e+289,\n  "__proto__": "${Token[A]}"\n}\n',
    );
  });

  test('what could act on a terminal is escaped, and reads back the same', async () => {
    const mapping = selecting('é😀\u009b2J\u202e');
    dms.addTask('staff', mapping);
    const { stdout } = await pull('staff');
    expect(stdout).toContain('é😀\\u009b2J\\u202e');
    expect(JSON.parse(stdout)).toEqual(mapping);
  });

  test('text that is no mapping is printed as it is', async () => {
    dms.addTask('staff', '{"rules":\n\t[,');
    expect(await pull('staff')).toEqual({ code: 0, stdout: '{"rules":\n\t[,', stderr: expect.stringContaining('mapping is not valid') });
  });

  test('a task without a mapping is a failure', async () => {
    dms.addTask('staff', undefined);
    expect(await pull('staff')).toEqual(failureWith('no table mapping for staff'));
  });
});

describe('as code', () => {
  const records = {
    rules: [...HR.rules, {
      'rule-type': 'object-mapping',
      'rule-id': '2',
      'rule-name': '2',
      'rule-action': 'map-record-to-record',
      'object-locator': { 'schema-name': 'HR', 'table-name': 'JOBS' },
      'target-table-name': 'jobs',
    }],
  };
  const imported = (target: string): string => run(['import', '-', '--target', target], pretty(records)).stdout;

  test("is what import prints for the account's target, or for --target", async () => {
    dms.addTask('staff', records);
    dms.lists.Endpoints[1].EngineName = 'dynamodb';
    expect(imported('dynamodb')).not.toBe(imported('kinesis'));
    expect(await pull('staff', '--format', 'ts')).toMatchObject({ code: 0, stdout: imported('dynamodb') });
    expect(await pull('staff', '--format', 'ts', '--target', 'kinesis')).toMatchObject({ code: 0, stdout: imported('kinesis') });
  });

  test('needs no endpoint', async () => {
    dms.addTask('staff', HR);
    dms.deny('DescribeEndpoints');
    expect(await pull('staff', '--format', 'ts')).toEqual({ code: 0, stdout: expect.stringContaining("select('HR')"), stderr: expect.stringContaining('Pass --target') });
  });

  test('fails on text that is no mapping', async () => {
    dms.addTask('staff', '{"rules": [');
    expect(await pull('staff', '--format', 'ts')).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining('deployed:staff:1:') });
  });
});

describe('the list', () => {
  beforeEach(() => {
    dms.addTask('staff', HR);
    dms.addTask('archive', HR, { Status: 'stopped\u001b', MigrationType: 'full-load' });
    dms.addServerless('orders', SHOP, 'RUNNING');
    dms.addServerless('new', SHOP);
  });

  test('has both kinds, from every page', async () => {
    dms.pageSize = 1;
    expect(await pull()).toEqual({
      code: 0,
      stdout: [
        'Identifier  Kind        Status         Migration type\n',
        'archive     task        stopped\\u001b  full-load\n',
        'new         serverless  created        cdc\n',
        'orders      serverless  running        cdc\n',
        'staff       task        running        full-load-and-cdc\n',
      ].join(''),
      stderr: '',
    });
  });

  test.each([
    ['DescribeReplicationConfigs', /archive.*\nstaff/],
    ['DescribeReplicationTasks', /type\nnew.*\norders.*\n$/],
    ['DescribeReplications', /orders +serverless +unknown/],
  ])('shows what it can without %s', async (denied, rows) => {
    dms.deny(denied);
    expect(await pull()).toEqual({ code: 0, stdout: expect.stringMatching(rows), stderr: expect.stringContaining(`dms:${denied}.`) });
  });

  test('says when it is empty', async () => {
    dms.lists.ReplicationTasks = dms.lists.ReplicationConfigs = [];
    expect(await pull()).toEqual({ code: 0, stdout: '', stderr: 'note: Found no task or serverless replication in eu-west-1. To look elsewhere, pass --region or --profile.\n' });
  });
});
