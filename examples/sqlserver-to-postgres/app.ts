import { App } from 'aws-cdk-lib';
import { SqlServerToPostgresStack } from './stack';

new SqlServerToPostgresStack(new App(), 'SqlServerToPostgres');
