import { relative, sep } from 'node:path';

/** What every check of a mapping runs. */
const CORE = 'core';
/** What several chunks need, and the core does not. */
const SHARED = 'shared';
/** What every replication construct runs besides. */
const TASK = 'task';
const ALL_CHECKS = 'all-checks';

/** For each chunk, how the paths of its modules under src/ start. The longest start that matches applies. */
const PATHS = {
  [CORE]: ['mapping/', 'builder/', 'catalog/schema', 'fit/fit'],
  [ALL_CHECKS]: ['checks/topics/all', 'checks/topics/source/list', 'checks/topics/targets/list'],
  'builder-options': [
    'builder/condition', 'builder/data-type', 'builder/name-change', 'builder/object-mapping', 'builder/record-parts', 'builder/table-settings',
  ],
  'findings': [
    'checks/runner/json-words', 'model/filters', 'model/record-mapping', 'model/shapes', 'resolve/replacing', 'resolve/target.ts', 'resolve/target-column', 'support/suggest', 'text/describe-rule',
  ],
  'json': ['json/parse', 'json/plain', 'json/read', 'model/interpret', 'task/read-settings', 'text/read-file', 'text/source'],
  'catalog': ['catalog/'],
  'catalog-query': ['catalog/query/'],
  'expression': ['expression/', 'resolve/computed-names'],
  'preview': ['preview/'],
  'diff': ['diff/'],
  'fit': ['fit/'],
  'split': ['split/'],
  [TASK]: ['cdk/', 'cdk/endpoints/wiring', 'cdk/network/network', 'cdk/settings/property'],
  'endpoints': ['cdk/account/', 'cdk/endpoints/', 'cdk/instance/', 'cdk/network/', 'cdk/replications/serverless', 'cdk/replications/compute-config'],
  'settings': ['cdk/settings/'],
  'commands': ['cli/', 'cli/deployed/access'],
  'yaml': ['cli/input/yaml-outline'],
  'codegen': ['codegen/'],
  'aws': ['aws/', 'cli/deployed/'],
  'proxy': ['aws/proxy'],
  'apply': ['cli/apply/', 'aws/control'],
};

/** What a task may well lack. The other needs of a check are met by nearly every task. */
const RARE_NEEDS = ['catalog', 'sensitiveColumns', 'sameDatabase', 'engineVersion', 'sourceServer', 'targetServer', 'subnets'];

/** Gives Rollup the chunk of each module. One that the tables above do not place goes with those that import it. */
export function chunkNamer(checks) {
  const known = new Map();
  const chunkOf = (id, graph) => {
    if (!known.has(id)) known.set(id, byPath(id) ?? byChecks(checks.filter(({ file }) => file === id)) ?? byImporters(id, graph));
    return known.get(id);
  };
  const byImporters = (id, graph) => {
    const { importers, isEntry } = graph.getModuleInfo(id);
    const chunks = new Set(importers.map((importer) => chunkOf(importer, graph)));
    if (chunks.size > 1) chunks.delete(ALL_CHECKS);
    if (isEntry || chunks.has(CORE) || chunks.has(TASK)) return CORE;
    return chunks.size === 1 ? [...chunks][0] : SHARED;
  };
  return (id, graph) => (graph.getModuleInfo(id).isEntry ? undefined : chunkOf(id, graph));
}

function byPath(id) {
  const path = relative('src', id).replaceAll(sep, '/');
  const starts = Object.entries(PATHS).flatMap(([chunk, own]) => own.map((start) => ({ chunk, start })));
  const matching = starts.filter(({ start }) => path.startsWith(start));
  return matching.sort((a, b) => b.start.length - a.start.length)[0]?.chunk;
}

/** A file stays out of the core when each of its checks runs only for some tasks. */
function byChecks(checks) {
  if (checks.length === 0) return undefined;
  const conditions = checks.map(({ check: { looksAt, needs = [] } }) => looksAt?.[0] ?? RARE_NEEDS.find((need) => needs.includes(need)));
  return conditions.includes(undefined) ? CORE : `checks-${conditions[0]}`;
}
