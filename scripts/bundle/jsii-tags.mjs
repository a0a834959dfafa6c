import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

const CLASS = /^export class (\w+)/gm;

/** A Rollup plugin. jsii's runtime knows a class by a tag, which its compiler would have added. */
export function tagPublicClasses() {
  const { name: packageName, version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const publicNames = exportsOf('src/index.ts');
  const tagOf = (name) => {
    const tag = JSON.stringify({ fqn: `${packageName}.${name}`, version });
    return `Object.defineProperty(${name}, Symbol.for('jsii.rtti'), { value: ${tag} });\n`;
  };
  return {
    name: 'jsii-tags',
    transform(code) {
      const classes = Array.from(code.matchAll(CLASS), ([, name]) => name);
      return code + classes.filter((name) => publicNames.includes(name)).map(tagOf).join('');
    },
  };
}

function exportsOf(entry) {
  const { metafile } = buildSync({ entryPoints: [entry], bundle: true, format: 'esm', platform: 'node', packages: 'external', write: false, metafile: true });
  return Object.values(metafile.outputs)[0].exports;
}
