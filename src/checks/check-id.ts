/** Starts the id of each of this library's annotations in a CDK app. */
export const ID_PREFIX = 'cdk-dms-mappings:';

/** Users copy an id as a finding or the CDK prints it: `[ID]`, `[ack: PREFIX:ID]` or `Annotation::PREFIX:ID`. */
export function bareCheckId(copied: string): string {
  const withoutBrackets = copied.replace(/^\[(.*)\]$/, '$1');
  const prefixAt = withoutBrackets.indexOf(ID_PREFIX);
  return prefixAt < 0 ? withoutBrackets : withoutBrackets.slice(prefixAt + ID_PREFIX.length);
}
