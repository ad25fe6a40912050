// Asks the browser not to clear saved work of its own accord, as it may when short of room or after days without a visit.

export class Persistence {
  #asked: Promise<boolean> | undefined;

  /** Asks once a visit, since Firefox puts the question to the user. Gives whether the browser agreed. */
  ask(): Promise<boolean> {
    this.#asked ??= this.#request();
    return this.#asked;
  }

  async #request(): Promise<boolean> {
    try {
      return (await navigator.storage.persisted()) || (await navigator.storage.persist());
    } catch {
      // A page served over plain http has no `navigator.storage`.
      return false;
    }
  }
}
