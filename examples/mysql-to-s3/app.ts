import { App } from 'aws-cdk-lib';
import { MysqlToS3Stack } from './stack';

new MysqlToS3Stack(new App(), 'MysqlToS3');
