#!/usr/bin/env node
import { ExitCode, processIo } from './io';
import { main } from './main';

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
});
