import { App } from 'aws-cdk-lib';
import { ServerlessStack } from './stack';

new ServerlessStack(new App(), 'Serverless');
