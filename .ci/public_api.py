"""public_api.py OLD NEW: checks that the libraries in NEW keep every promise of those in OLD.

Each folder holds rustdoc's JSON for the libraries of one commit. The public interface of each is turned into
a set of facts, such as "this path is a function with this signature". Every old fact must still hold.
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]
# Where an item is defined, private modules included.
Definition = tuple[str, ...]

# The compiler infers these, but a stable program cannot name them.
UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq", "UnsafeUnpin"}


class Libraries:
    """The public items of some crates, by each path that leads to them."""

    def __init__(self, folder: Path) -> None:
        self.crates: dict[str, Json] = {
            file.stem: json.loads(file.read_text()) for file in folder.glob("*.json")
        }
        self.definitions = {
            tuple(entry["path"]): (crate, crate["index"][number])
            for crate in self.crates.values()
            for number, entry in crate["paths"].items()
            if entry["crate_id"] == 0 and number in crate["index"]
        }
        self.public: dict[str, Definition] = {}
        for name, crate in self.crates.items():
            self.add_module(crate, crate["index"][str(crate["root"])], name)

    def add_module(self, crate: Json, module: Json, path: str) -> None:
        for number in module["inner"]["module"]["items"]:
            item = crate["index"][str(number)]
            reexport = item["inner"].get("use")
            name, target = (reexport["name"], reexport["id"]) if reexport else (item["name"], number)
            if "module" in item["inner"]:
                self.add_module(crate, item, f"{path}::{name}")
            elif str(target) in crate["paths"]:
                self.public[f"{path}::{name}"] = tuple(crate["paths"][str(target)]["path"])


class Interface:
    """The facts about some libraries. Their own types go by the paths that the old release gave them."""

    def __init__(self, libraries: Libraries, old_paths: set[str]) -> None:
        self.libraries = libraries
        paths = sorted(libraries.public.items(), reverse=True)
        self.names = {definition: path for path, definition in paths if path in old_paths}

    def facts(self) -> Iterator[str]:
        for path, definition in self.libraries.public.items():
            yield f"{path} exists"
            if definition in self.libraries.definitions:
                yield from self.of_item(*self.libraries.definitions[definition], path)

    def of_item(self, crate: Json, item: Json, path: str) -> Iterator[str]:
        ((kind, inner),) = item["inner"].items()
        if kind in ("struct", "enum", "variant", "trait"):
            yield from self.of_container(crate, item, path)
        elif kind == "function":
            inputs = [shape for _, shape in inner["sig"]["inputs"]]
            signature = [inner["generics"], inputs, inner["sig"]["output"], inner["header"]["is_unsafe"]]
            yield f"{path} is a function {self.spell(crate, signature)}"
            if inner["header"]["is_const"]:
                yield f"{path} is const"
        else:
            shape = inner.get("type", inner) if isinstance(inner, dict) else inner
            yield f"{path} is a {kind} {self.spell(crate, shape)}"

    def of_container(self, crate: Json, item: Json, path: str) -> Iterator[str]:
        ((kind, inner),) = item["inner"].items()
        numbers, has_private_parts = parts_of(inner)
        parts = [crate["index"][str(number)] for number in numbers]
        yield f"{path} is a {kind} {self.spell(crate, [inner.get('generics'), inner.get('bounds')])}"
        for part in parts:
            yield from self.of_item(crate, part, f"{path}::{part['name']}")
        if kind == "trait":
            required = [
                part["name"] for part in parts if not part["inner"].get("function", {}).get("has_body")
            ]
            yield f"{path} requires just {sorted(required)}"
        elif not has_private_parts and "non_exhaustive" not in item["attrs"]:
            yield f"{path} has just {sorted(part['name'] for part in parts)}"
        for number in inner.get("impls", []):
            yield from self.of_impl(crate, crate["index"][str(number)]["inner"]["impl"], path)

    def of_impl(self, crate: Json, block: Json, path: str) -> Iterator[str]:
        if block["trait"] is None:
            for member in (crate["index"][str(number)] for number in block["items"]):
                yield from self.of_item(crate, member, f"{path}::{member['name']}")
        elif not (block["is_negative"] or block["blanket_impl"] or block["trait"]["path"] in UNSTABLE_TRAITS):
            yield f"{path}: {self.spell(crate, block['for'])} implements {self.spell(crate, block['trait'])}"

    def spell(self, crate: Json, shape: Any) -> str:
        """A type or a signature, without the numbers and private paths that differ from build to build."""
        if isinstance(shape, list):
            return "[" + ", ".join(self.spell(crate, part) for part in shape) + "]"
        if not isinstance(shape, dict):
            return str(shape)
        if "id" in shape and "path" in shape:
            known = crate["paths"].get(str(shape["id"]))
            definition = tuple(known["path"] if known else shape["path"].split("::"))
            return f"{self.names.get(definition, definition[-1])}<{self.spell(crate, shape['args'] or [])}>"
        # The name of an `impl Trait` argument repeats its bounds as the source spells them.
        named = {key: part for key, part in shape.items() if part and not str(part).startswith("impl ")}
        return "{" + ", ".join(f"{key}: {self.spell(crate, part)}" for key, part in named.items()) + "}"


def parts_of(inner: Json) -> tuple[list[int], bool]:
    """The public fields, variants or methods of a type or trait, and whether it has others."""
    if "kind" not in inner:
        return inner["variants" if "variants" in inner else "items"], inner.get(
            "has_stripped_variants", False
        )
    if isinstance(inner["kind"], str):
        return [], False
    (fields,) = inner["kind"].values()
    if isinstance(fields, list):
        return [field for field in fields if field is not None], None in fields
    return fields["fields"], fields["has_stripped_fields"]


def main() -> int:
    old, new = (Libraries(Path(folder)) for folder in sys.argv[1:])
    promised, kept = (set(Interface(libraries, set(old.public)).facts()) for libraries in (old, new))
    for fact in sorted(promised - kept):
        print(f"no longer true: {fact}")
    print(f"{len(promised & kept)} of {len(promised)} facts about {len(old.public)} public paths still hold")
    return 0 if promised and promised <= kept else 1


if __name__ == "__main__":
    sys.exit(main())
