/** What bounds a command that calls AWS. Times are in milliseconds. Tests shorten them. */
export const LIMITS = {
  connect: 5_000,
  /** Without a byte from the server, before or within its answer. */
  silence: 10_000,
  /** For one page with its retries, and for finding credentials. */
  call: 30_000,
  command: 300_000,
  /** More than the SDK's three, because everything in an account shares DMS's eight calls a second. */
  attempts: 5,
};
