// One piece of asking at a time: a later one replaces an earlier, whose answers are then dropped.

import { signal } from "@preact/signals";
import { messageOf } from "../ui/wording";
import { sentenceCase } from "./words/phrases";

/** Thrown into work that later work has replaced. */
const SUPERSEDED = Symbol("superseded");

/** Awaits a promise, and ends the work there if it is no longer wanted. */
export type Wait = <Result>(promise: Promise<Result>) => Promise<Result>;

export class Task {
  readonly busy = signal(false);
  /** Why the last work failed; empty if it did not. */
  readonly failure = signal("");
  #turn = 0;

  /** `onFailure` is called if the work fails while it is still wanted. */
  run(work: (wait: Wait) => Promise<void>, onFailure?: () => void): void {
    const turn = ++this.#turn;
    const wait: Wait = async (promise) => {
      const result = await promise;
      if (turn !== this.#turn) throw SUPERSEDED;
      return result;
    };
    this.busy.value = true;
    this.failure.value = "";
    work(wait)
      .catch((error: unknown) => {
        if (turn !== this.#turn) return;
        this.failure.value = sentenceCase(messageOf(error));
        onFailure?.();
      })
      .finally(() => {
        if (turn === this.#turn) this.busy.value = false;
      });
  }

  cancel(): void {
    this.#turn++;
    this.busy.value = false;
    this.failure.value = "";
  }
}
