import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { AddressInfo } from 'node:net';
import { devNull } from 'node:os';

/**
 * Runs the CDK CLI in a folder, cut off from AWS, and returns its exit code.
 *
 * The CLI asks AWS for the caller's account even when it only synthesizes. It gets made-up credentials and a local
 * server that refuses them, so the result is the same on every machine and no real account is touched.
 */
export async function offlineCdk(folder: string, args: string[]): Promise<number> {
  const server = createServer((_request, response) => response.writeHead(403).end()).listen(0, '127.0.0.1');
  await once(server, 'listening');

  const inherited = Object.entries(process.env).filter(([name]) => !/^(AWS_|https?_proxy$)/i.test(name));
  const env: NodeJS.ProcessEnv = {
    ...Object.fromEntries(inherited),
    AWS_ACCESS_KEY_ID: 'example',
    AWS_SECRET_ACCESS_KEY: 'example',
    AWS_REGION: 'eu-west-1',
    AWS_CONFIG_FILE: devNull,
    AWS_SHARED_CREDENTIALS_FILE: devNull,
    AWS_ENDPOINT_URL: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
    CDK_DISABLE_CLI_TELEMETRY: 'true',
    CDK_DISABLE_VERSION_CHECK: 'true',
  };

  try {
    const cli = spawn(process.execPath, [require.resolve('aws-cdk/bin/cdk'), ...args, '--no-notices'], { cwd: folder, env, stdio: 'inherit' });
    const [code] = await once(cli, 'close') as [number | null];
    return code ?? 1;
  } finally {
    server.close();
  }
}
