import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
const options = { bundle: true, platform: 'node', target: 'node20', packages: 'external', logLevel: 'warning', minifyWhitespace: true, lineLimit: 160 };

// The bundler puts an underscore before some class names. And jsii's runtime knows a class by a tag, which its compiler would have added.
const tagClasses = `for (const [key, value] of Object.entries(module.exports)) {
  if (typeof value !== "function") continue;
  Object.defineProperty(value, "name", { value: key });
  Object.defineProperty(value, Symbol.for("jsii.rtti"), { value: { fqn: "${name}." + key, version: "${version}" } });
}`;

buildSync({ ...options, entryPoints: ['src/index.ts'], outfile: 'lib/bundle/index.js', footer: { js: tagClasses } });
buildSync({ ...options, entryPoints: ['src/cli/bin.ts'], outfile: 'lib/bundle/cli.js' });
