// Work that follows what a user types.

/** Gives a function that starts `work` after a pause, and aborts whichever run came before. */
export function latest(work: (signal: AbortSignal) => Promise<void>, fail: (error: unknown) => void): (pause?: number) => void {
  let last = new AbortController();
  return (pause = 250) => {
    last.abort();
    const { signal } = (last = new AbortController());
    const run = () => work(signal).catch((error: unknown) => signal.aborted || fail(error));
    setTimeout(() => signal.aborted || run(), pause);
  };
}
