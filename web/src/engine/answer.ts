// How a worker hands over the outcome of a question that may be refused.

/** A result, or why there is none. Unlike a trap, a refusal leaves the worker sound. */
export type Answer<Value = unknown> = { value: Value } | { refusal: string };

export function answerOf<Value>(question: () => Value): Answer<Value> {
  try {
    return { value: question() };
  } catch (error) {
    // Traps and stack overflows are subclasses.
    if (error instanceof Error && error.constructor === Error) return { refusal: error.message };
    throw error;
  }
}
