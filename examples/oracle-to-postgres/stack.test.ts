import { App } from 'aws-cdk-lib';
import { Annotations, Match, Template } from 'aws-cdk-lib/assertions';
import { catalog, mapping } from './mapping';
import { OracleToPostgresStack } from './stack';

test('the table mapping is unchanged', () => {
  expect(mapping.toJson({ catalog })).toMatchSnapshot();
});

describe('the stack', () => {
  const stack = new OracleToPostgresStack(new App(), 'Test');
  const template = Template.fromStack(stack);

  test('gives the mapping to the task', () => {
    template.hasResourceProperties('AWS::DMS::ReplicationTask', {
      MigrationType: 'full-load-and-cdc',
      TableMappings: Match.serializedJson(mapping.toObject()),
    });
  });

  test('has the roles that DMS looks up by name', () => {
    template.hasResourceProperties('AWS::IAM::Role', { RoleName: 'dms-vpc-role' });
    template.hasResourceProperties('AWS::IAM::Role', { RoleName: 'dms-cloudwatch-logs-role' });
  });

  test('keeps passwords out of the template', () => {
    template.allResourcesProperties('AWS::DMS::Endpoint', { Password: Match.absent() });
  });

  test('has no warnings', () => {
    Annotations.fromStack(stack).hasNoWarning('*', Match.anyValue());
  });
});
