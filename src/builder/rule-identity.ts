import { effectOf } from '../model/actions';
import { AnySpec } from '../model/rule';
import { replaceUnknown } from '../support/unknown';

// An id has nine digits and follows from its own rule, so that adding a rule leaves the others alone:
// a section for the kind of rule, a level for the breadth of its locator, and a slot hashed from its names.
// Changing anything here changes users' mappings, which forces them to stop their tasks.
const SECTIONS = ['selection', 'schema', 'table', 'column', 'add', 'mask', 'tablespace', 'setting', 'unreadable'];
const LEVELS = 500;
const TABLE_SLOTS = 195_000;
const COLUMN_SLOTS = 5_000;
const BROADEST_NAME = 99;
const NAME_LENGTH = 80;
const WORD = /^\w+$/;

/** What one name of a locator contributes to a rule's id and name. */
interface Part {
  /** The name without its tokens, whose text differs from run to run. */
  readonly known: string;
  readonly hash: number;
  readonly breadth: number;
  /** Empty, or a hyphen and the name's letters and digits. */
  readonly suffix: string;
}

/** Works out the id and the name that a rule gets unless another has them. Most names occur in many rules, so each is examined once. */
export class Identities {
  private readonly parts = new Map<string, Part>();
  private latest?: { readonly schema: Part; readonly table: Part; readonly hash: number };

  public idOf(spec: AnySpec): number {
    const { schema, table, column, tablespace } = spec.locator;
    const schemaPart = this.partOf(schema);
    const tablePart = table === undefined ? undefined : this.partOf(table);
    const inner = column ?? tablespace;
    const innerPart = tablePart && inner !== undefined ? this.partOf(inner) : undefined;

    const tableHash = tablePart ? this.hashOfTable(schemaPart, tablePart) : schemaPart.hash;
    const detailHash = 'body' in spec ? hash(spec.kind + (innerPart?.known ?? '')) : innerPart?.hash ?? 0;
    const slot = tableHash % TABLE_SLOTS + detailHash % COLUMN_SLOTS;
    const level = SECTIONS.indexOf(sectionOf(spec)) * LEVELS + LEVELS + levelOf(spec, schemaPart, tablePart, innerPart);
    return level * (TABLE_SLOTS + COLUMN_SLOTS) + slot;
  }

  public nameOf(spec: AnySpec): string {
    const { schema, table, column, tablespace } = spec.locator;
    const inner = table === undefined ? undefined : column ?? tablespace;
    const added = spec.action === 'add-column' ? spec.value : undefined;
    const name = verbOf(spec) + this.suffixOf(schema) + this.suffixOf(table) + this.suffixOf(inner) + this.suffixOf(added);
    return name.length > NAME_LENGTH ? name.slice(0, NAME_LENGTH).replace(/-$/, '') : name;
  }

  /** The steps of a chain follow each other, and share their table. */
  private hashOfTable(schema: Part, table: Part): number {
    if (this.latest?.schema !== schema || this.latest.table !== table) this.latest = { schema, table, hash: hash(`.${table.known}`, schema.hash) };
    return this.latest.hash;
  }

  private suffixOf(name: string | undefined): string {
    return name === undefined ? '' : this.partOf(name).suffix;
  }

  private partOf(name: string): Part {
    let part = this.parts.get(name);
    if (!part) {
      part = examine(name);
      this.parts.set(name, part);
    }
    return part;
  }
}

function examine(name: string): Part {
  if (WORD.test(name)) return { known: name, hash: hash(name), breadth: 0, suffix: `-${name}` };
  const known = replaceUnknown(name, '?');
  const words = replaceUnknown(name, '-token-').replace(/%+/g, '-any-').match(/\w+/g) ?? [];
  return { known, hash: hash(known), breadth: breadthOf(known), suffix: words.map((word) => `-${word}`).join('') };
}

function sectionOf(spec: AnySpec): string {
  if (spec.kind !== 'transformation') return 'body' in spec ? 'setting' : spec.kind;
  if (spec.locator.tablespace !== undefined) return 'tablespace';
  const effect = effectOf(spec);
  if (effect === 'mask') return 'mask';
  return effect === 'add' || effect === 'before-image' ? 'add' : spec.target;
}

function levelOf({ action, locator }: AnySpec, schema: Part, table: Part | undefined, inner: Part | undefined): number {
  if (action === 'exclude') return LEVELS - 1;
  // The object's own name counts three times, so that a named column of every table beats every column of one table.
  const own = inner ?? table ?? schema;
  const breadth = schema.breadth + (table?.breadth ?? 0) + (inner?.breadth ?? 0) + 2 * own.breadth;
  const isOfAnyType = locator.column !== undefined && locator.dataType === undefined;
  return isOfAnyType ? breadth + 1 : breadth;
}

/** Lower for a pattern that another one contains: that has more plain characters, or as many and fewer `%`. */
function breadthOf(name: string): number {
  if (!name.includes('%')) return 0;
  const pieces = name.split(/%+/);
  return Math.max(1, BROADEST_NAME + pieces.length - 2 - 2 * pieces.join('').length);
}

/** `start` is the hash of the text before this one. */
function hash(text: string, start: number = 0): number {
  let sum = start;
  for (let index = 0; index < text.length; index++) sum = ((sum + text.charCodeAt(index)) * 48_271) % 2_147_483_647;
  // V8 then stores it as an integer, which keeps the sums and the sort that follow quick.
  return Math.trunc(sum);
}

function verbOf(spec: AnySpec): string {
  if (spec.kind === 'transformation' && effectOf(spec) === 'name') return `${spec.action}-${spec.target}`;
  return spec.action ?? (spec.kind === 'unreadable' ? 'raw' : spec.kind);
}
