import { parseJson } from '../catalog/json-syntax';
import { byName } from '../catalog/order';
import { keyOfTable, TableName } from '../catalog/schema';
import { requireName, requireText } from '../support/arguments';
import { InputError } from '../support/input-error';
import { listOf, objectOf } from '../support/json';
import { printable } from '../support/prose';
import { readTextFile } from '../text/read-file';

const FORMAT_VERSION = 1;

/** Which task each table belongs to. Commit it, and refreshing the catalog will not move a table to another task. */
export class TableAssignment {
  /** Reads the text that `toJson` returned. You may move tables between its tasks by hand. */
  public static fromJson(text: string): TableAssignment {
    return new TableAssignment(readTasks(requireText('TableAssignment.fromJson: text', text), 'TableAssignment.fromJson'));
  }

  /** Reads a file that contains the text of `toJson`. */
  public static fromFile(path: string): TableAssignment {
    return new TableAssignment(readTasks(readTextFile(requireName('TableAssignment.fromFile: path', path)), path));
  }

  /** @internal */
  public static _of(tasks: ReadonlyArray<readonly TableName[]>): TableAssignment {
    return new TableAssignment(tasks);
  }

  /** @internal */
  public readonly _tasks: ReadonlyArray<readonly TableName[]>;

  private constructor(tasks: ReadonlyArray<readonly TableName[]>) {
    this._tasks = tasks;
  }

  /** The assignment as JSON to commit: for each task its tables, sorted, one to a line. */
  public toJson(): string {
    const line = ({ schema, name }: TableName): string => `      { "schema": ${JSON.stringify(schema)}, "name": ${JSON.stringify(name)} }`;
    const tasks = this._tasks.map((tables) => {
      const lines = [...tables].sort(byName).map(line);
      return `    { "tables": [\n${lines.join(',\n')}\n    ] }`;
    });
    return `{\n  "formatVersion": ${FORMAT_VERSION},\n  "tasks": [\n${tasks.join(',\n')}\n  ]\n}\n`;
  }
}

function readTasks(text: string, source: string): TableName[][] {
  const fail = (problem: string): never => {
    throw new InputError(printable(`${source}: ${problem}`));
  };
  const { formatVersion = FORMAT_VERSION, tasks } = objectOf(parseJson(text, printable(source)));
  if (formatVersion !== FORMAT_VERSION) fail(`"formatVersion" is ${JSON.stringify(formatVersion)}, and this release reads only ${FORMAT_VERSION}.`);
  if (listOf(tasks).length === 0) fail('expected { "tasks": [{ "tables": [...] }] }, as TableAssignment.toJson gives.');
  const seen = new Set<string>();
  return listOf(tasks).map((task, index) => {
    const { tables } = objectOf(task);
    if (!Array.isArray(tables)) fail(`tasks[${index}] needs an array "tables".`);
    return listOf(tables).map(objectOf).map(({ schema, name }, at) => {
      if (typeof schema !== 'string' || typeof name !== 'string') return fail(`tasks[${index}].tables[${at}] needs the strings "schema" and "name".`);
      const key = keyOfTable({ schema, name });
      if (seen.has(key)) fail(`${schema}.${name} is listed twice, the second time in tasks[${index}].`);
      seen.add(key);
      return { schema, name };
    });
  });
}
