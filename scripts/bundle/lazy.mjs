import { transform } from 'esbuild';

const IMPORT = /^const ([\w$]+) = (require\('[^']+'\));$/gm;
const RE_EXPORT = /^exports\.(\w+) = ([\w$]+\.[\w$]+);$/gm;

/** A Rollup plugin that puts off each `require` until its result is first used. The stand-in then replaces itself, so later uses cost nothing. */
export function loadLazily() {
  return {
    name: 'lazy',
    async renderChunk(code) {
      const lazy = code.replace(IMPORT, lazyImport).replace(RE_EXPORT, lazyExport);
      return (await transform(lazy, { target: 'node20', minifyWhitespace: true, lineLimit: 160 })).code;
    },
  };
}

function lazyImport(_line, name, call) {
  return `let ${name} = new Proxy({}, { get: (_, key) => (${name} = ${call})[key] });`;
}

/** In the form that Node recognizes, so that an ES module can import the name. */
function lazyExport(_line, name, value) {
  return `Object.defineProperty(exports, '${name}', { enumerable: true, get() { return ${value}; } });`;
}
