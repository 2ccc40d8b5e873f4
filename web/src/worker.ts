// Runs the WebAssembly engine, away from the page's own thread.

import type { Reply, ToWorker } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  buffer(length: number): number;
  open_grammar(): number;
  ask(): number;
}

let engine: Exports | undefined;
let queue = Promise.resolve();

async function download(url: string): Promise<ArrayBuffer> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`a part of the page could not be loaded (${response.status})`);
  const packed = await response.blob();
  const [first, second] = new Uint8Array(await packed.slice(0, 2).arrayBuffer());
  // The engine unpacks the grammar itself, and some servers have had the browser unpack the engine.
  if (first !== 0x1f || second !== 0x8b) return packed.arrayBuffer();
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

function call(exports: Exports, entry: () => number, bytes: Uint8Array): Reply {
  const buffer = (length: number) => {
    // The memory may grow, and so move, when the buffer does.
    const start = exports.buffer(length) >>> 0;
    return new Uint8Array(exports.memory.buffer, start, length);
  };
  buffer(bytes.length).set(bytes);
  return JSON.parse(new TextDecoder().decode(buffer(entry()))) as Reply;
}

async function answer(message: ToWorker): Promise<Reply> {
  if (typeof message === "string") {
    if (!engine) throw new Error("the engine has not started");
    return call(engine, engine.ask, new TextEncoder().encode(message));
  }
  const imports = { page: { milliseconds: () => performance.now() } };
  const [{ instance }, grammar] = await Promise.all([
    download(message.engine).then((code) => WebAssembly.instantiate(code, imports)),
    message.grammar === undefined ? undefined : download(message.grammar),
  ]);
  engine = instance.exports as unknown as Exports;
  return grammar ? call(engine, engine.open_grammar, new Uint8Array(grammar)) : { value: null };
}

addEventListener("message", (event: MessageEvent<ToWorker>) => {
  queue = queue
    .then(() => answer(event.data))
    .catch((error: unknown): Reply => ({ crash: error instanceof Error ? error.message : String(error) }))
    .then((reply) => postMessage(reply));
});
