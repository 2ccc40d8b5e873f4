"""Drives the peers that are Python libraries, and times only their parsing.

    peers.py pgf GRAMMAR.pgf SENTENCES [CATEGORY]    prints each sentence's first tree, or an empty line
    peers.py udpipe MODEL CONLLU                     prints the file tagged and parsed
    peers.py compa GRAMMAR SENTENCES THREADS         prints the heads of each sentence's words

The last line of standard error holds the seconds that this took, by the clock and on the CPU.
"""

import importlib
import sys
import time
from collections.abc import Callable
from pathlib import Path


def load_pgf(path: str, category: str | None = None) -> Callable[[str], str]:
    pgf = importlib.import_module("pgf")
    grammar = pgf.readPGF(path)
    (concrete,) = grammar.languages.values()
    start = pgf.readType(category) if category else grammar.startCat

    def first_tree(sentence: str) -> str:
        try:
            return str(next(concrete.parse(sentence, cat=start, n=1))[1])
        except (pgf.ParseError, StopIteration):
            return ""

    return lambda text: "".join(first_tree(line) + "\n" for line in text.splitlines())


def load_udpipe(path: str) -> Callable[[str], str]:
    udpipe = importlib.import_module("ufal.udpipe")
    model = udpipe.Model.load(path)
    if model is None:
        sys.exit(f"{path} is not a UDPipe model")
    default = udpipe.Pipeline.DEFAULT
    return lambda text: str(udpipe.Pipeline(model, "conllu", default, default, "conllu").process(text))


def load_compa(path: str, threads: str) -> Callable[[str], str]:
    grammar = importlib.import_module("compa").load(path)

    def heads(text: str) -> str:
        parses = grammar.parse_all(text.splitlines(), timeout=None, threads=int(threads))
        return "".join(" ".join(str(word.head) for word in parse.words) + "\n" for parse in parses)

    return heads


def main(peer: str, model: str, sentences: str, *more: str) -> None:
    loaders: dict[str, Callable[..., Callable[[str], str]]] = {
        "pgf": load_pgf,
        "udpipe": load_udpipe,
        "compa": load_compa,
    }
    parse = loaders[peer](model, *more)
    text = Path(sentences).read_text("utf-8")
    clock, cpu = time.perf_counter(), time.process_time()
    answers = parse(text)
    print(time.perf_counter() - clock, time.process_time() - cpu, file=sys.stderr)
    sys.stdout.buffer.write(answers.encode())


if __name__ == "__main__":
    main(*sys.argv[1:])
