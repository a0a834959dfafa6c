import { App } from 'aws-cdk-lib';
import { addStacks } from './stack';

addStacks(new App());
