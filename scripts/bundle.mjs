// Packs the library and the command into chunks, each of which is loaded when something in it is first used.
// Usage: node scripts/bundle.mjs [FOLDER]
import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { rollup } from 'rollup';
import { readChecks, writeOutCheckLoaders } from './bundle/checks.mjs';
import { chunkNamer } from './bundle/chunks.mjs';
import { tagPublicClasses } from './bundle/jsii-tags.mjs';
import { loadLazily } from './bundle/lazy.mjs';
import { compileTypeScript } from './bundle/typescript.mjs';

const [folder = 'lib/bundle'] = process.argv.slice(2);

const checks = readChecks();
const bundle = await rollup({
  input: { index: 'src/index.ts', cli: 'src/cli/bin.ts' },
  external: (id, importer, isResolved) => importer !== undefined && !isResolved && /^[@a-z]/.test(id),
  treeshake: { moduleSideEffects: false },
  plugins: [writeOutCheckLoaders(checks), compileTypeScript(), tagPublicClasses(), loadLazily()],
  onwarn: (warning) => {
    // Chunks may refer to each other, as long as neither needs the other while it loads. test/bundle.test.ts checks that.
    if (warning.code !== 'CIRCULAR_CHUNK') throw new Error(warning.message);
  },
});

rmSync(folder, { recursive: true, force: true });
await bundle.write({
  dir: folder,
  format: 'cjs',
  chunkFileNames: '[name].js',
  manualChunks: chunkNamer(checks),
  hoistTransitiveImports: false,
  generatedCode: 'es2015',
  interop: 'esModule',
  esModule: true,
});
chmodSync(join(folder, 'cli.js'), 0o755);
