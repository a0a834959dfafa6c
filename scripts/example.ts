// Usage: npm run example -- [NAME] [options of `cdk synth`]
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { offlineCdk } from './offline-cdk';

const EXAMPLES = join(__dirname, '..', 'examples');
const DEFAULT_EXAMPLE = 'oracle-to-postgres';

async function main(args: string[]): Promise<number> {
  const [name, ...options] = args.length === 0 || args[0].startsWith('-') ? [DEFAULT_EXAMPLE, ...args] : args;
  const names = readdirSync(EXAMPLES).filter((entry) => existsSync(join(EXAMPLES, entry, 'cdk.json')));
  if (!names.includes(name)) {
    console.error(`There is no example "${name}". Choose one of: ${names.join(', ')}.`);
    return 2;
  }

  const code = await offlineCdk(join(EXAMPLES, name), ['synth', ...options]);
  if (code === 0) {
    console.error(`Synthesized examples/${name}.`);
  }
  return code;
}

void main(process.argv.slice(2)).then((code) => { process.exitCode = code; });
