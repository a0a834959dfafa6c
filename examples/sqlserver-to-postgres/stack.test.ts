import { App } from 'aws-cdk-lib';
import { Annotations, Match, Template } from 'aws-cdk-lib/assertions';
import { catalog, mapping } from './mapping';
import { SqlServerToPostgresStack } from './stack';

const preview = mapping.preview(catalog);

test('the target is unchanged', () => {
  expect(preview.toSnapshot()).toMatchSnapshot();
});

test('no name on the target needs quotes in PostgreSQL', () => {
  expect(preview.tables.map(({ target }) => target.name)).toEqual(['customer', 'sales_order']);
  for (const { name } of preview.tables.flatMap((table) => table.columns)) expect(name).toMatch(/^[a-z_]+$/);
});

test('the task gets the mapping, without a warning', () => {
  const stack = new SqlServerToPostgresStack(new App(), 'Test');
  Template.fromStack(stack).hasResourceProperties('AWS::DMS::ReplicationTask', { TableMappings: Match.serializedJson(mapping.toObject()) });
  Annotations.fromStack(stack).hasNoWarning('*', Match.anyValue());
});
