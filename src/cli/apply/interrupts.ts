import { Context, say } from './context';

/** SIGHUP comes when the terminal is closed. */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export class Interrupted extends Error {}

/**
 * Keeps signals from ending the process during `work`, and reports them through `interrupt`.
 * They are not forwarded, because a terminal sends Ctrl-C to the deployment command too.
 */
export async function withInterrupts<Result>(context: Context, work: (interrupt: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const onSignal = (signal: NodeJS.Signals): void => {
    say(context, `Received ${signal}. Waiting for the command to end, if it is running. Then the stopped tasks will be started again.`);
    controller.abort(new Interrupted(`Interrupted by ${signal}.`));
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    return await work(controller.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
