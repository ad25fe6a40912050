// Apart from the engine, so that the viewer can tell it from a refusal without importing the workers.

/** Rejects the calls that were under way when the engine was stopped. */
export class Stopped extends Error {
  constructor() {
    super("Stopped before the answer was found.");
  }
}
