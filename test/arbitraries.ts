import fc from 'fast-check';

// Few letters, so that names and patterns meet often.
const name = fc.string({ unit: fc.constantFrom('a', 'B', '_'), minLength: 1, maxLength: 2 });
const pattern = fc.oneof(fc.constant('%'), name, name, fc.string({ unit: fc.constantFrom('a', 'B', '_', '%'), minLength: 1, maxLength: 3 }));
const schemaName = fc.constantFrom('s', 'S', 's_');
const schemaPattern = fc.constantFrom('s', 'S', 's_', '%', 's%', '_');
const type = fc.constantFrom('string', 'int4');
const someType = fc.option(type, { freq: 2, nil: undefined });

/** The JSON of a small catalog. */
export const randomCatalog = fc.uniqueArray(fc.record({
  schema: schemaName,
  name,
  type: fc.constantFrom('table', 'table', 'view'),
  rowEstimate: fc.nat(1000),
  columns: fc.uniqueArray(fc.record({ name, type }), { selector: (column) => column.name, minLength: 1, maxLength: 4 }),
}), { selector: (table) => `${table.schema}.${table.name}`, minLength: 1, maxLength: 8 }).map((tables) => ({ tables }));

const selection = fc.tuple(
  fc.constantFrom('include', 'include', 'include', 'exclude', 'explicit'), schemaPattern, pattern, fc.constantFrom(undefined, 'table', 'view', 'all'),
).map(([action, schema, table, tableType]) => ({
  'rule-type': 'selection', 'rule-action': action, 'object-locator': { 'schema-name': schema, 'table-name': table, 'table-type': tableType },
}));

const nameAction = fc.tuple(fc.constantFrom('rename', 'convert-lowercase', 'convert-uppercase', 'add-prefix', 'remove-suffix'), name)
  .map(([action, value]) => ({ 'rule-action': action, 'value': action.startsWith('convert') ? undefined : value }));

const columnAction = fc.oneof(nameAction, fc.constantFrom<object>(
  { 'rule-action': 'remove-column' },
  { 'rule-action': 'include-column' },
  { 'rule-action': 'data-masking-digits-randomize' },
  { 'rule-action': 'change-data-type', 'data-type': { type: 'int8' } },
));

const transformation = fc.oneof(
  fc.tuple(nameAction, schemaPattern).map(([action, schema]) => ({ ...action, 'rule-target': 'schema', 'object-locator': { 'schema-name': schema } })),
  fc.tuple(nameAction, schemaPattern, pattern)
    .map(([action, schema, table]) => ({ ...action, 'rule-target': 'table', 'object-locator': { 'schema-name': schema, 'table-name': table } })),
  {
    weight: 3,
    arbitrary: fc.tuple(columnAction, schemaPattern, pattern, pattern, someType).map(([action, schema, table, column, ofType]) => (
      { ...action, 'rule-target': 'column', 'object-locator': { 'schema-name': schema, 'table-name': table, 'column-name': column, 'data-type': ofType } }
    )),
  },
).map((rule) => ({ 'rule-type': 'transformation', ...rule }));

/** The JSON of a small mapping, with ids of several lengths in no order. */
export const randomMapping = fc.tuple(
  fc.array(selection, { minLength: 1, maxLength: 5 }),
  fc.array(transformation, { maxLength: 10 }),
  fc.uniqueArray(fc.integer({ min: 1, max: 120 }), { minLength: 15, maxLength: 15 }),
).map(([selections, transformations, ids]) => ({
  rules: [...selections, ...transformations].map((rule, at): any => ({ ...rule, 'rule-id': String(ids[at]), 'rule-name': `r${at}` })),
}));
