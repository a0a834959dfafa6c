#!/usr/bin/env node
import { ExitCode, processIo } from './io';
import { main } from './main';

const GRACE_MILLISECONDS = 1000;

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early, which changes nothing about the result.
    if (code === 'EPIPE') return;
    process.exitCode = ExitCode.WRONG_CALL;
    if (stream === process.stdout) process.stderr.write(`error: Cannot write to standard output: ${message}.\n`);
  });
}

const outcome = main(process.argv.slice(2), processIo(process.stdout, process.stderr));
void Promise.resolve(outcome).then((code) => {
  process.exitCode ??= code;
  if (code === ExitCode.WRONG_CALL) process.stderr.write('', exitSoon);
});

/** The SDK cannot cancel a credential helper or a sign-in service that hangs. The timer does not keep the process alive. */
function exitSoon(): void {
  setTimeout(() => process.exit(), GRACE_MILLISECONDS).unref();
}
