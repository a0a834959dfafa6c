import { aws_iam as iam, aws_secretsmanager as secretsmanager, Stack } from 'aws-cdk-lib';
import { Construct } from 'constructs';

export interface DatabaseLoginProps {
  readonly host: string;
  readonly port: number;
  readonly username: string;
}

/** The two keys that every engine's endpoint settings have for Secrets Manager. */
export interface SecretSettings {
  readonly secretsManagerSecretId: string;
  readonly secretsManagerAccessRoleArn: string;
}

/** A database login with a generated password in Secrets Manager, and the role that DMS reads it with. */
export class DatabaseLogin extends Construct {
  public readonly settings: SecretSettings;

  constructor(scope: Construct, id: string, props: DatabaseLoginProps) {
    super(scope, id);

    const secret = new secretsmanager.Secret(this, 'Secret', {
      generateSecretString: {
        secretStringTemplate: JSON.stringify(props),
        generateStringKey: 'password',
        // DMS refuses some punctuation in passwords, and older Oracle releases stop at 30 characters.
        excludePunctuation: true,
        passwordLength: 30,
      },
    });

    const role = new iam.Role(this, 'Role', {
      // DMS reads secrets as its regional principal.
      assumedBy: new iam.ServicePrincipal(`dms.${Stack.of(this).region}.amazonaws.com`),
      // Inline, so that the permission exists as soon as an endpoint can refer to the role.
      inlinePolicies: {
        ReadSecret: new iam.PolicyDocument({
          statements: [new iam.PolicyStatement({ actions: ['secretsmanager:GetSecretValue'], resources: [secret.secretArn] })],
        }),
      },
    });

    this.settings = { secretsManagerSecretId: secret.secretArn, secretsManagerAccessRoleArn: role.roleArn };
  }
}
