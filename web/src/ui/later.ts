// Something that is fetched after the program has started, and then kept.

import { signal } from "@preact/signals";

export class Later<Content> {
  readonly #content = signal<Content | null>(null);
  readonly #failure = signal<string | null>(null);
  readonly #fetch: () => Promise<Content>;
  #arriving: Promise<Content> | undefined;
  #attempted = false;

  constructor(fetch: () => Promise<Content>) {
    this.#fetch = fetch;
  }

  /** Null until it has arrived. A view stops watching it then, so that it keeps no removed playground alive. */
  get content(): Content | null {
    return this.#content.peek() ?? this.#content.value;
  }

  /** Why the last attempt failed, for the user. */
  get failure(): string | null {
    return this.#failure.value;
  }

  /** Tries again if an earlier attempt failed. */
  load(): Promise<Content> {
    this.#attempted = true;
    this.#arriving ??= this.#attempt();
    return this.#arriving;
  }

  /** Makes the first attempt, if none has been made. Views learn the outcome from `content` and `failure`. */
  prefetch(): void {
    if (!this.#attempted) this.retry();
  }

  retry(): void {
    this.load().catch(() => {});
  }

  async #attempt(): Promise<Content> {
    this.#failure.value = null;
    try {
      const content = await this.#fetch();
      this.#content.value = content;
      return content;
    } catch (error) {
      this.#arriving = undefined;
      this.#failure.value = (error as Error).message;
      throw error;
    }
  }
}
