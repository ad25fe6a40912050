// The page's handle on a worker. A worker that is stopped or fails is discarded, and the next call starts another.

import { type Remote, wrap } from "comlink";
import { messageOf } from "../ui/wording";
import { checkerFilesFor, type WorkerFiles } from "./files";
import { policyAdvice } from "./policy";
import { Stopped } from "./stopped";
import type { News, WorkerApi } from "./worker";

/** Its message is written for the user. */
export class EngineFailure extends Error {}

/** What a worker runs, and how to tell the user of its failures. */
export interface Program {
  /** Asked each time that a worker starts. */
  files(): WorkerFiles;
  name: string;
  /** What the user does to start it again. */
  retry: string;
}

interface Startable {
  start(module: WebAssembly.Module): Promise<void>;
}

/** `needsWhole` is asked each time that a worker starts. */
export function checker(needsWhole: () => boolean): Program {
  return { files: () => checkerFilesFor(needsWhole()), name: "The checker", retry: "press Check" };
}

async function loadFailure({ files, name, retry }: Program, cause: unknown): Promise<EngineFailure> {
  if (await files().wasRefused()) return new EngineFailure(policyAdvice());
  return new EngineFailure(
    `${name} could not be loaded (${messageOf(cause)}). Make sure that you are online, then ${retry}. If that does not help, reload the page.`,
  );
}

function crash({ name, retry }: Program, cause: unknown): EngineFailure {
  const hint =
    cause instanceof Error && /call stack|recursion/i.test(cause.message)
      ? "The model is nested too deeply for this browser."
      : "It may have run out of memory.";
  return new EngineFailure(
    `${name} crashed (${messageOf(cause)}). ${hint} Your text is safe; ${retry} to start afresh.`,
  );
}

interface Connection<Api> {
  /** Absent until the engine's files have arrived. */
  worker?: Worker;
  ready: Promise<{ api: Remote<Api> }>;
  /** A terminated worker never answers, so its callers are rejected from this side. */
  waiting: Set<(reason: Error) => void>;
}

export class Engine<Api extends Startable = WorkerApi> {
  readonly #program: Program;
  readonly #onNews: (news: News) => void;
  #connection: Connection<Api> | undefined;

  constructor(program: Program, onNews: (news: News) => void = () => {}) {
    this.#program = program;
    this.#onNews = onNews;
  }

  /** Whether a worker is there, with whatever was last loaded into it. */
  get alive(): boolean {
    return this.#connection !== undefined;
  }

  /** Rejects with `Stopped` or `EngineFailure`, after either of which no model is loaded. */
  call<Result>(request: (api: Remote<Api>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#connection ??= this.#connect();
      const connection = this.#connection;
      connection.waiting.add(reject);
      connection.ready
        .then(({ api }) => request(api))
        // After a trap the instance's memory cannot be trusted.
        .then(resolve, (cause: unknown) => this.#discard(connection, crash(this.#program, cause)))
        .finally(() => connection.waiting.delete(reject));
    });
  }

  stop(): void {
    if (this.#connection) this.#discard(this.#connection, new Stopped());
  }

  #connect(): Connection<Api> {
    const ready = this.#program
      .files()
      .load()
      .then(async ({ workerUrls, module }) => {
        let failure: unknown;
        for (const url of workerUrls) {
          if (connection !== this.#connection) throw new Stopped();
          try {
            return await this.#start(connection, url, module);
          } catch (cause) {
            connection.worker?.terminate();
            failure = cause;
          }
        }
        throw failure;
      });
    const connection: Connection<Api> = {
      ready: ready.catch(async (cause: unknown) => {
        const failure = await loadFailure(this.#program, cause);
        this.#discard(connection, failure);
        throw failure;
      }),
      waiting: new Set(),
    };
    return connection;
  }

  #start(connection: Connection<Api>, url: string, module: WebAssembly.Module): Connection<Api>["ready"] {
    return new Promise((resolve, reject) => {
      // Only the development server leaves the worker as a module, which a page on disk could not start.
      const worker = new Worker(url, { type: import.meta.env.DEV ? "module" : "classic" });
      connection.worker = worker;
      worker.addEventListener("error", (event) => reject(event.message || "its script did not arrive"));
      worker.addEventListener("message", ({ data }: MessageEvent<{ news?: News }>) => {
        if (data.news && connection === this.#connection) this.#onNews(data.news);
      });
      const api = wrap<Api>(worker);
      (api as Remote<Startable>).start(module).then(() => {
        worker.addEventListener("error", (event) => this.#discard(connection, crash(this.#program, event.message)));
        resolve({ api });
      }, reject);
    });
  }

  #discard(connection: Connection<Api>, reason: Error): void {
    if (connection === this.#connection) this.#connection = undefined;
    connection.worker?.terminate();
    for (const reject of connection.waiting) reject(reason);
  }
}
