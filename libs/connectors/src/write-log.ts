/**
 * - `adding`, `removing`: the call was sent, and its outcome is not known.
 * - `added`, `removed`: the call succeeded. These four are kept for a day.
 * - `alive`: added, and remembered until it is removed.
 * - `missing`: recorded as alive, but absent from every read since this time.
 */
export type WriteState = 'adding' | 'added' | 'removing' | 'removed' | 'alive' | 'missing';

export interface LoggedWrite {
  state: WriteState;
  /** Whether a replica of the external system may not have seen it yet. */
  isRecent: boolean;
}

/** Keyturn's own writes to an external system whose reads can be stale, so that a stale read can be recognized. */
export interface WriteLog {
  /** By the name of the entry, such as a credential's id. */
  read(resource: string): Promise<Map<string, LoggedWrite>>;
  /** Deletes the entry if no state is given. */
  record(resource: string, entry: string, state: WriteState | undefined): Promise<void>;
}

/** For work whose reads do not depend on earlier writes. */
export const NO_WRITE_LOG: WriteLog = {
  read: () => Promise.resolve(new Map()),
  record: () => Promise.resolve(),
};
