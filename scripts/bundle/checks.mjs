import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { compileFunction } from 'node:vm';
import { buildSync } from 'esbuild';

const TOPICS = resolve('src/checks/topics');
const ALL = resolve(TOPICS, 'all.ts');
const LOADERS = resolve('src/checks/runner/check-loaders.ts');

/** Every check, in order, with the file and the name that it is exported under. */
export function readChecks() {
  const files = readdirSync(TOPICS, { recursive: true }).filter((file) => file.endsWith('.ts')).map((file) => resolve(TOPICS, file));
  const modules = loadAll(files);
  const places = new Map(files.flatMap((file) => Object.entries(modules.get(file)).map(([name, value]) => [value, { file, name }])));
  return modules.get(ALL).ALL_CHECKS.map((check) => ({ check, ...places.get(check) }));
}

/** A Rollup plugin. With each check's conditions written out, the runner can pass over a check without loading its chunk. */
export function writeOutCheckLoaders(checks) {
  const imports = [`import { ALL_CHECKS } from ${JSON.stringify(ALL)};`];
  const loaders = checks.map(({ check: { needs, uses, looksAt }, file, name }, at) => {
    if (file) imports.push(`import { ${name} as check${at} } from ${JSON.stringify(file)};`);
    const check = file ? `check${at}` : `ALL_CHECKS[${at}]`;
    const conditions = Object.entries({ needs, uses, looksAt }).filter(([, value]) => value);
    return `{ ${conditions.map(([key, value]) => `${key}: ${JSON.stringify(value)}, `).join('')}load: () => ${check} }`;
  });
  const code = `${imports.join('\n')}\nexport const CHECK_LOADERS = [${loaders.join(',\n')}];`;
  return { name: 'check-loaders', load: (id) => (id === LOADERS ? code : undefined) };
}

function loadAll(files) {
  const contents = `module.exports = [${files.map((file) => `require(${JSON.stringify(file)})`)}];`;
  const { outputFiles } = buildSync({ stdin: { contents, resolveDir: '.' }, bundle: true, platform: 'node', packages: 'external', write: false });
  const module = {};
  compileFunction(outputFiles[0].text, ['module', 'require'])(module, createRequire(import.meta.url));
  return new Map(files.map((file, at) => [file, module.exports[at]]));
}
