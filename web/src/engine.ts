// The page's handle on a worker that runs the engine.

import engineUrl from "../generated/engine.wasm.gz?url";
import latinUrl from "../generated/latin.cpg.brotli?url";
import type { Reply, Requests, Tasks, ToWorker } from "./protocol";

interface Waiting {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** Half of a pair of surrogates is no text to Rust. */
const wellFormed = (_: string, value: unknown) => (typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value);
const absolute = (url: string) => new URL(url, document.baseURI).href;

export class Engine {
  #grammar?: string;
  #worker?: Worker;
  #waiting: Waiting[] = [];

  constructor(grammarUrl?: string) {
    this.#grammar = grammarUrl && absolute(grammarUrl);
  }

  ask<Name extends keyof Requests>(ask: Name, request: Requests[Name][0]): Promise<Requests[Name][1]> {
    return this.#send(JSON.stringify({ ask, ...request }, wellFormed)) as Promise<Requests[Name][1]>;
  }

  /** The result for each sentence of a text. Abort one text before another of the same task begins. */
  async *sentences<Task extends keyof Tasks>(task: Task, text: string, signal: AbortSignal): AsyncGenerator<Tasks[Task]> {
    await this.ask("begin", { task, text });
    while (!signal.aborted) {
      const next = await this.ask("next", { task });
      if (next === null || signal.aborted) return;
      yield next as Tasks[Task];
    }
  }

  /** Ends whatever it is doing. The next request starts it afresh. */
  stop(reason: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const waiting of this.#waiting.splice(0)) waiting.reject(new Error(reason));
  }

  #send(message: ToWorker): Promise<unknown> {
    const worker = this.#worker ?? this.#start();
    return new Promise((resolve, reject) => {
      this.#waiting.push({ resolve, reject });
      // oxlint-disable-next-line require-post-message-target-origin
      worker.postMessage(message);
    });
  }

  #start(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.addEventListener("error", () => this.stop("The engine could not be started."));
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.#worker) return;
      if ("crash" in data) this.stop(`The engine stopped: ${data.crash}.`);
      else if ("error" in data) this.#waiting.shift()?.reject(new Error(data.error));
      else this.#waiting.shift()?.resolve(data.value);
    });
    this.#worker = worker;
    this.#send({ engine: absolute(engineUrl), grammar: this.#grammar }).catch((error: Error) => {
      if (worker === this.#worker) this.stop(error.message);
    });
    return worker;
  }
}

export const latin = new Engine(latinUrl);
