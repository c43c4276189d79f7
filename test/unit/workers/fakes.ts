/** A promise that the test settles. */
export function deferred() {
  const handle = {};
  handle.promise = new Promise((resolve, reject) => Object.assign(handle, { resolve, reject }));
  return handle;
}

/** Workers whose one method, `work`, waits for the test. An ended worker never answers, like a real one. */
export function fakeWorkers() {
  const workers = [];
  const spawn = (crash) => {
    const worker = { crash, ended: false, calls: [] };
    workers.push(worker);
    const work = (name) => {
      const call = { name, ...deferred() };
      worker.calls.push(call);
      return call.promise;
    };
    return { api: { work }, end: () => (worker.ended = true) };
  };
  return { workers, spawn };
}

/** Lets every promise that can settle do so. */
export const settle = () => new Promise((resolve) => setImmediate(resolve));
