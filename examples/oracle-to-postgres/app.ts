import { App } from 'aws-cdk-lib';
import { OracleToPostgresStack } from './stack';

new OracleToPostgresStack(new App(), 'OracleToPostgres');
