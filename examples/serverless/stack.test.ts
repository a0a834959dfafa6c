import { App } from 'aws-cdk-lib';
import { Annotations, Match, Template } from 'aws-cdk-lib/assertions';
import { mapping } from './mapping';
import { ServerlessStack } from './stack';

test('the table mapping is unchanged', () => {
  expect(mapping.toJson()).toMatchSnapshot();
});

describe('the stack', () => {
  const stack = new ServerlessStack(new App(), 'Test');
  const template = Template.fromStack(stack);

  test('gives the mapping to the replication, as an object', () => {
    template.hasResourceProperties('AWS::DMS::ReplicationConfig', {
      ReplicationType: 'full-load-and-cdc',
      ComputeConfig: { MaxCapacityUnits: 8, ReplicationSubnetGroupId: Match.anyValue() },
      TableMappings: mapping.toObject(),
    });
  });

  test('needs no instance', () => {
    template.resourceCountIs('AWS::DMS::ReplicationInstance', 0);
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
