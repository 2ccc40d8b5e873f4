// A grammar and a sentence, packed into a link. They stand after the `#`, which a browser sends to no server.

export interface Shared {
  source: string;
  sentence: string;
}

// Links that people have shared begin like this, so its meaning must never change.
const PREFIX = "#write/1/";
/** A short link can unpack to gigabytes. */
const MOST_BYTES = 2 << 20;

export async function linkTo(shared: Shared): Promise<string> {
  const text = new Blob([JSON.stringify(shared)]);
  if (text.size > MOST_BYTES) throw new Error("This grammar is too long for a link.");
  const packed = await new Response(text.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const letters = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return new URL(PREFIX + letters.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""), location.href).href;
}

export function isLink(hash: string): boolean {
  return hash.startsWith(PREFIX);
}

export async function unpack(hash: string): Promise<Shared> {
  try {
    const letters = atob(hash.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(letters, (letter) => letter.charCodeAt(0))]);
    const unpacked = packed.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit());
    const { source, sentence } = (await new Response(unpacked).json()) as Partial<Shared>;
    if (typeof source === "string" && typeof sentence === "string") return { source, sentence };
  } catch {
    // Every kind of damage gets the same message.
  }
  throw new Error("This link is damaged, cut short or too long, so its grammar could not be opened.");
}

function limit(): TransformStream<Uint8Array, Uint8Array> {
  let bytes = 0;
  return new TransformStream({
    transform(chunk, output) {
      bytes += chunk.length;
      if (bytes > MOST_BYTES) throw new RangeError();
      output.enqueue(chunk);
    },
  });
}
