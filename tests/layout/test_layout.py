"""The framework's folders stay small, and includes between them point one way."""

import graphlib
import re
import tempfile
import unittest
from collections import defaultdict
from pathlib import Path

FRAMEWORK = Path(__file__).resolve().parents[2] / "framework"
MOST_MODULES = 14


def sources(root):
    return sorted(path.relative_to(root) for path in root.rglob("*") if path.suffix in (".h", ".hpp", ".cpp"))


def crowded_folders(root):
    """A header and its source are one module."""
    modules = defaultdict(set)
    for source in sources(root):
        modules[source.parent].add(source.stem)
    return {str(folder): len(names) for folder, names in modules.items() if len(names) > MOST_MODULES}


def included_by(root, source):
    text = (root / source).read_text()
    yield from map(Path, re.findall(r"^#include <dulse/(.+?)>", text, re.MULTILINE))
    for name in re.findall(r'^#include "(.+?)"', text, re.MULTILINE):
        yield (root / source.parent / name).resolve().relative_to(root.resolve())


def cycle(root):
    """The includes that make up a cycle of sibling folders, if there is one. A folder's own files belong to none."""
    uses = defaultdict(dict)
    for source in sources(root):
        for header in included_by(root, source):
            pairs = zip(source.parent.parts, header.parent.parts)
            depth = next((depth for depth, (one, other) in enumerate(pairs, 1) if one != other), None)
            if depth is not None:
                uses[source.parts[:depth]][header.parts[:depth]] = f"{source} includes {header}"
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        folders = error.args[1]
        return sorted(uses[user][used] for used, user in zip(folders, folders[1:]))
    return []


class Layout(unittest.TestCase):
    maxDiff = None

    def tree(self, files):
        root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, header in files.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_text(f"#include {header}\n")
        return root

    def test_no_folder_is_crowded(self):
        self.assertGreater(len(sources(FRAMEWORK)), 100)
        self.assertEqual(crowded_folders(FRAMEWORK), {})

    def test_includes_point_one_way(self):
        self.assertEqual(cycle(FRAMEWORK), [])

    def test_one_module_too_many_is_seen(self):
        files = {f"a/{number}.{ending}": "<vector>" for number in range(MOST_MODULES) for ending in ("cpp", "hpp")}
        self.assertEqual(crowded_folders(self.tree(files)), {})
        self.assertEqual(crowded_folders(self.tree({**files, "a/more.hpp": "<vector>"})), {"a": MOST_MODULES + 1})

    def test_a_cycle_is_seen_but_a_parents_files_make_none(self):
        files = {"a/own.cpp": "<dulse/a/b/b.hpp>", "a/b/b.hpp": "<dulse/a/own.hpp>",
                 "a/b/deep/b.cpp": "<dulse/a/c/c.hpp>", "a/c/c.cpp": "<dulse/a/d/d.hpp>"}
        self.assertEqual(cycle(self.tree(files)), [])
        self.assertEqual(cycle(self.tree({**files, "a/d/d.cpp": '"../b/b.hpp"'})),
                         ["a/b/deep/b.cpp includes a/c/c.hpp", "a/c/c.cpp includes a/d/d.hpp",
                          "a/d/d.cpp includes a/b/b.hpp"])


if __name__ == "__main__":
    unittest.main()
