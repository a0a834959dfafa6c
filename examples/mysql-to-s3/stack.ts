import { aws_dms as dms, aws_iam as iam, aws_s3 as s3, Stack, StackProps } from 'aws-cdk-lib';
import { Construct } from 'constructs';
import { mapping } from './mapping';
import { DatabaseLogin } from '../shared/database-login';
import { Foundation } from '../shared/foundation';
import { MigrationType, ReplicationTask } from 'cdk-dms-mappings';

export class MysqlToS3Stack extends Stack {
  constructor(scope: Construct, id: string, props?: StackProps) {
    super(scope, id, props);

    // Fill in your host.
    const mysql = new DatabaseLogin(this, 'Mysql', { host: 'mysql.example.com', port: 3306, username: 'dms_user' });

    const source = new dms.CfnEndpoint(this, 'Source', {
      endpointType: 'source',
      engineName: 'mysql',
      mySqlSettings: mysql.settings,
    });

    const bucket = new s3.Bucket(this, 'Lake', { enforceSSL: true, blockPublicAccess: s3.BlockPublicAccess.BLOCK_ALL });
    const writer = new iam.Role(this, 'LakeWriter', { assumedBy: new iam.ServicePrincipal('dms.amazonaws.com') });
    const access = bucket.grantReadWrite(writer);

    const target = new dms.CfnEndpoint(this, 'Target', {
      endpointType: 'target',
      engineName: 's3',
      s3Settings: { bucketName: bucket.bucketName, serviceAccessRoleArn: writer.roleArn, dataFormat: 'parquet' },
    });
    access.applyBefore(target);

    new ReplicationTask(this, 'Task', {
      mapping,
      source,
      target,
      instance: new Foundation(this, 'Foundation').addInstance('Instance'),
      migrationType: MigrationType.FULL_LOAD_AND_CDC,
    });
  }
}
