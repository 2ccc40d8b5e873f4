"""Sorts the Latin treebanks into what the weights learn from and the whole works that are kept out.

    corpus.py DATA FOLDER

DATA has the folders `treebanks` and `tagged`. A file there may also be compressed, with `.xz` after its name.
"""

import lzma
import re
import sys
from collections import defaultdict
from pathlib import Path

SOURCES = {
    "perseus": ["treebanks/la_perseus-ud-train.conllu"],
    "circse": ["treebanks/la_circse-ud-train.conllu", "treebanks/la_circse-ud-dev.conllu"],
    "proiel": ["treebanks/la_proiel-ud-dev-harmonised.conllu"],
    "udante": ["treebanks/la_udante-ud-train.conllu", "treebanks/la_udante-ud-dev.conllu"],
    "lasla": ["tagged/lasla.conllu"],
}

# The development works may guide choices. The final ones must not: they are only scored, for the manual.
KEPT_OUT = {
    "development-prose": "phi1351",  # Tacitus, Histories
    "development-verse": "phi0690|Latin_SenecaYounger_Ag_",  # The Aeneid; Seneca, Agamemnon
    "final-prose": "phi1221|De officiis",  # Augustus, Res Gestae; Cicero, De officiis
    "final-verse": "Latin_SenecaYounger_Oedip_",  # Seneca, Oedipus
}


def sentences(path: Path) -> list[str]:
    data = path.read_bytes() if path.exists() else lzma.decompress(Path(f"{path}.xz").read_bytes())
    return re.split(r"\n\n+", data.decode("utf-8-sig").replace("\r\n", "\n").strip())


def kept_out_for(sentence: str) -> str | None:
    for name, works in KEPT_OUT.items():
        if re.search(f"^# (sent_id|source) = ({works})", sentence, re.MULTILINE):
            return name
    return None


def main(data: Path, folder: Path) -> None:
    files: defaultdict[str, list[str]] = defaultdict(list)
    for source, paths in SOURCES.items():
        for path in paths:
            for sentence in sentences(data / path):
                files[kept_out_for(sentence) or source].append(sentence + "\n\n")
    if missing := KEPT_OUT.keys() - files.keys():
        sys.exit(f"the treebanks in {data} lack the works of {', '.join(sorted(missing))}")
    folder.mkdir(parents=True, exist_ok=True)
    for name, blocks in files.items():
        (folder / f"{name}.conllu").write_text("".join(blocks), "utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    try:
        main(Path(sys.argv[1]), Path(sys.argv[2]))
    except (OSError, ValueError, lzma.LZMAError) as error:
        sys.exit(f"corpus.py: {error}")
