#!/usr/bin/env node
import { ExitCode, processIo } from './io';
import { main } from './main';

const GRACE_MILLISECONDS = 1000;

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early, which changes nothing about the result.
    if (code === 'EPIPE') return;
    process.exitCode = ExitCode.WRONG_CALL;
    if (stream === process.stdout) process.stderr.write(`error: Cannot write the result: ${message}.\n`);
  });
}

void Promise.resolve(main(process.argv.slice(2), processIo(process.stdout, process.stderr))).then((code) => {
  process.exitCode ??= code;
  // The SDK cannot be made to give up on a credential helper or a sign-in service that hangs. This timer holds nothing itself.
  if (code === ExitCode.WRONG_CALL) process.stderr.write('', () => setTimeout(() => process.exit(), GRACE_MILLISECONDS).unref());
});
