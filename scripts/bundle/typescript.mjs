import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { transform } from 'esbuild';

const RELATIVE_REQUIRE = /\brequire\(("\.[^"]+")\)/g;

/** A Rollup plugin that reads the sources. jsii has checked their types already. */
export function compileTypeScript() {
  return {
    name: 'typescript',
    resolveId(id, importer) {
      if (!importer) return undefined;
      const path = resolve(dirname(importer), id);
      return [path, `${path}.ts`, `${path}/index.ts`].find((file) => file.endsWith('.ts') && existsSync(file));
    },
    async transform(source) {
      const { code } = await transform(source, { loader: 'ts', target: 'node20' });
      return requiresAsImports(code);
    },
  };
}

/** Rollup does not follow a `require`. An import from another chunk is just as lazy. */
function requiresAsImports(code) {
  const imports = [];
  const rest = code.replace(RELATIVE_REQUIRE, (_call, path) => {
    const name = `required${imports.length}`;
    imports.push(`import * as ${name} from ${path};\n`);
    return name;
  });
  return rest + imports.join('');
}
