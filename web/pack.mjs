// pack.mjs FROM TO: packs a file by Brotli.

import { readFileSync, writeFileSync } from "node:fs";
import { brotliCompressSync, constants } from "node:zlib";

const [from = "", to = ""] = process.argv.slice(2);
// The highest quality takes three times as long, and saves little more.
const params = { [constants.BROTLI_PARAM_QUALITY]: 10, [constants.BROTLI_PARAM_LGWIN]: 24 };
writeFileSync(to, brotliCompressSync(readFileSync(from), { params }));
