import { Connection } from './connection';
import { failedFor } from './failure';

/** Returns undefined if a call is denied. `consequence` is a sentence for the note that is printed then. */
export async function unlessDenied<Result>(dms: Connection, call: Promise<Result>, consequence: string): Promise<Result | undefined> {
  try {
    return await call;
  } catch (error) {
    if (!failedFor('denied', error)) throw error;
    dms.listener.note(`${error.message} ${consequence}`);
    return undefined;
  }
}
