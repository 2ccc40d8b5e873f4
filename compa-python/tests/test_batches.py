"""Many sentences: streams, threads, Ctrl-C, and other processes."""

import itertools
import multiprocessing
import pickle
import signal
import sqlite3
import subprocess
import sys
import threading
from collections.abc import Iterator
from pathlib import Path

import dask.bag
import pytest
from dask.distributed import Client

import compa

SENTENCES = ["Puella cantat.", "Arma virumque cano.", "Puer ambulant.", ""] * 5

# Any two phrases interleave, so counting the trees of forty words would take for ever.
ENDLESS = """concrete Endless = {
  lincat S = { s : Set };
  lin word : S = { s = "a" };  both (left : S) (right : S) : S = { s = left.s || right.s };
}"""


def test_a_batch_agrees_with_single_sentences_and_may_be_endless() -> None:
    latin = compa.latin()
    batch = itertools.islice(latin.parse_all(itertools.cycle(SENTENCES)), len(SENTENCES))
    assert [(it.status, it.words) for it in batch] == [
        (it.status, it.words) for it in map(latin.parse, SENTENCES)
    ]


def test_sentences_are_taken_on_the_calling_thread_and_a_failure_loses_none() -> None:
    def rows() -> Iterator[str]:
        yield from (
            text for (text,) in sqlite3.connect(":memory:").execute("values ('puella cantat'), ('cantat')")
        )
        raise KeyError("the end")

    batch = compa.example("starter").parse_all(rows())
    assert [next(batch).text, next(batch).text] == ["puella cantat", "cantat"]
    with pytest.raises(KeyError):
        next(batch)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_are_read_as_people_save_them(tmp_path: Path, encoding: str) -> None:
    (tmp_path / "text").write_bytes("Poëta cantat. Puella\r\nridet.\r\n".encode(encoding))
    parses = compa.latin().parse_file(tmp_path / "text", format="text")
    assert [(it.text, it.parsed) for it in parses] == [("Poëta cantat.", True), ("Puella ridet.", True)]


def test_other_threads_run_while_it_parses() -> None:
    grammar, finished = compa.from_source(ENDLESS), threading.Event()
    thread = threading.Thread(
        target=lambda: (grammar.parse("a " * 40, count=True, timeout=2), finished.set())
    )
    thread.start()
    turns = sum(1 for _ in iter(lambda: finished.wait(0.001), True))
    assert turns > 20


@pytest.mark.parametrize(
    "call", ["list(grammar.parse_all([text] * 9, **options))", "grammar.parse(text, **options)"]
)
def test_ctrl_c_ends_a_search_that_would_not_end(call: str) -> None:
    program = f"""import compa, signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
grammar, text = compa.from_source({ENDLESS!r}), "a " * 40
options = dict(count=True, timeout=None, max_memory=None, threads=1)
threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
{call}"""
    done = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, timeout=30, check=False
    )
    assert done.returncode == -signal.SIGINT
    assert done.stderr.endswith("KeyboardInterrupt\n")


def test_grammars_parses_and_errors_can_be_pickled() -> None:
    grammar = pickle.loads(pickle.dumps(compa.from_source(ENDLESS)))
    parse = grammar.parse("a a", count=True)
    copy = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(parse))))
    assert (copy.words, copy.trees, copy.count, copy.svg(), str(copy)) == (
        parse.words,
        parse.trees,
        2,
        parse.svg(),
        str(parse),
    )
    for fail in (lambda: compa.from_source("concrete"), lambda: compa.load("missing.cp")):
        with pytest.raises(compa.Error) as caught:
            fail()
        error = pickle.loads(pickle.dumps(caught.value))
        assert (str(error), error.diagnostics) == (str(caught.value), caught.value.diagnostics)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_pool_of_processes(method: str) -> None:
    latin = compa.latin()
    expected = [parse.words for parse in latin.parse_all(SENTENCES)]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert [parse.words for parse in pool.map(latin.parse, SENTENCES)] == expected


def test_a_dask_cluster(tmp_path: Path) -> None:
    compa.example("starter").save(tmp_path / "starter.cpg")
    starter = compa.load(tmp_path / "starter.cpg")
    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None):
        for grammar in (compa.latin(), starter):
            parses = dask.bag.from_sequence(SENTENCES, npartitions=4).map(grammar.parse).compute()
            assert [parse.words for parse in parses] == [grammar.parse(text).words for text in SENTENCES]
