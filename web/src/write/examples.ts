// The grammars of the `examples` folder that are one file each.

import type { Shared } from "./link";

const files = import.meta.glob<string>(["../../../examples/*.cp", "../../../examples/formal/*.cp"], {
  query: "?raw",
  import: "default",
  eager: true,
});

export const EXAMPLES = new Map<string, Shared>();
for (const [path, source] of Object.entries(files)) {
  const sentence = /^-- accept[^:]*: *(.*?) *(==>.*)?$/m.exec(source)?.[1] ?? "";
  if (!/^\s*include /m.test(source)) EXAMPLES.set(path.replace(/.*\/|\.cp$/g, ""), { source, sentence });
}
