"""What is written down twice must agree: schema and parser, manual and program, and the ABI then and now."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import jsonschema
import yaml

ROOT = Path(__file__).resolve().parents[2]
SCHEMA = json.loads((ROOT / "config/pipeline.schema.json").read_text())
RELEASES = [ROOT / "tests/releases" / number for number in ("1.0", "1.1")]


def dulse(*words, stdin=""):
    return subprocess.run([os.environ["DULSE"], *words], input=stdin, capture_output=True, text=True)


def keys_of(schema):
    """Each setting's path and schema."""
    for key, inner in schema["properties"].items():
        if inner.get("additionalProperties") is False:
            yield from (((key, *path), leaf) for path, leaf in keys_of(inner))
        else:
            yield (key,), inner


def nested(path, value):
    return {path[0]: nested(path[1:], value)} if path else value


class SchemaTest(unittest.TestCase):
    validator = jsonschema.Draft7Validator(SCHEMA)

    def verdict(self, pipeline):
        """Whether the pipeline is valid, on which the schema and Dulse must agree."""
        run = dulse("annotate", "-", "--print-pipeline", stdin=json.dumps(pipeline))
        self.assertIn(run.returncode, (0, 2), run.stderr)
        self.assertEqual(self.validator.is_valid(pipeline), run.returncode == 0, f"{pipeline}: {run.stderr}")
        return run.returncode == 0

    def test_it_is_a_schema(self):
        jsonschema.Draft7Validator.check_schema(SCHEMA)

    def test_every_shipped_and_printed_pipeline_is_valid(self):
        files = [file for folder in ("config", "samples", "framework/cli") for file in (ROOT / folder).rglob("*.yaml")]
        self.assertGreater(len(files), 8)
        texts = [file.read_text() for file in files]
        texts += [dulse("annotate", "--print-pipeline", "--preset", name).stdout
                  for name in SCHEMA["properties"]["preset"]["enum"]]
        texts += [dulse(command, "--print-pipeline").stdout for command in ("predict", "lift")]
        for text in texts:
            self.validator.validate(yaml.safe_load(text))

    def test_the_manuals_examples_are_valid(self):
        examples = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/pipelines.md").read_text(), re.S)
        self.assertGreater(len(examples), 3)
        for example in examples:
            self.assertTrue(self.verdict(yaml.safe_load(example)))

    def test_it_has_the_keys_that_are_printed(self):
        printed = {}
        for command in ("annotate", "predict", "lift", "finish"):
            printed |= yaml.safe_load(dulse(command, "--print-pipeline").stdout)
        for path, _ in keys_of(SCHEMA):
            if path != ("preset",):
                del (printed[path[0]] if len(path) > 1 else printed)[path[-1]]
        self.assertEqual([key for key, rest in printed.items() if rest != {}], [])

    def test_ranges_and_types_are_the_parsers(self):
        tried = 0
        for path, schema in keys_of(SCHEMA):
            values = [[[1]], *schema.get("enum", [])]
            if "minimum" in schema:
                low, high = schema["minimum"], schema["maximum"]
                values += [low, high, low - 1, high + 1, low + 0.5, "much", None]
            elif "enum" in schema:
                values += ["other", None]
            # The two bound each other, which a schema cannot say.
            partner = {("min_intron",): {"max_intron": "1Gb"}, ("max_intron",): {"min_intron": schema.get("minimum")}}
            for value in values:
                tried += self.verdict({**nested(path, value), **partner.get(path, {})})
            self.assertFalse(self.verdict(nested((*path[:-1], path[-1] + "x"), 1)))
        self.assertGreater(tried, 50)

    def test_spellings_and_plugins_are_the_parsers(self):
        valid = [
            "max_intron: 200kb", "max_intron: '200,000'", "batch_memory: 2GiB", "intron_cost: 35/2",
            "evidence: {excluded_flags: '0x704'}", "assemble: {bounded: 'no'}", "locate:", "locate.stride: 2",
            "bam: a.bam", "bam: [a.bam, b.cram]", "genome:", "regions: [chr1, 2]", "scorer: lcs", "scorer: {match: 2}",
            "polish: {scorer: }", "filters: []", "filters: orf", "filters: {orf: , length: false}",
            "filters: [{name: length, min_exon: 1kb}]", "outputs: a.bed", "outputs: [{path: a, name: fna, cds: true}]",
            "outputs: {fna: {cds: true}}", "genetic_codes: {chrM: 2}", "proteins: [a.faa, b.faa]", "filters:"]
        invalid = [
            "max_intron: 200kg", "max_intron: '1,5kb'", "threads: 2k", "assemble: {bounded: maybe}", "locate: 1",
            "genome: [a]", "scorer:", "scorer: {name: lcs, match: 1}", "scorer: {name: edit, match: -1}",
            "filters: [{min_exon: 5}]", "filters: {name: orf}", "filters: {length: {minimum: 5}}",
            "outputs: [{name: bed}]", "outputs: {fna: {cds: 7}}", "version: 2", "genetic_codes: 2"]
        for text in valid + invalid:
            self.assertEqual(self.verdict(yaml.safe_load(text)), text in valid, text)


class WordsTest(unittest.TestCase):
    commands = ["", "predict", "lift", "annotate", "chain", "merge", "plugins list", "plugins describe",
                "plugins check", "plugins new", "finish", "compare", "mask", "fit"]

    def test_the_man_page_has_the_flags_of_the_help(self):
        helps = "".join(dulse(*command.split(), "--help").stdout for command in self.commands)
        page = (ROOT / "docs/dulse.1").read_text().replace("\\-", "-")
        flag = re.compile(r"--[a-z][a-z-]*")
        self.assertEqual(set(flag.findall(page)), set(flag.findall(helps)))

    @classmethod
    def words(cls):
        """Each command's flags, and each plugin's parameters."""
        for command in cls.commands:
            for flags in re.findall(r"^  (-\S+)", dulse(*command.split(), "--help").stdout, re.M):
                yield from (f"dulse {command} {flag}".replace("  ", " ") for flag in flags.split(","))
        for kind, name in re.findall(r"^(scorer|filter|output) +(\S+)", dulse("plugins", "list").stdout, re.M):
            yield f"{kind} {name}"
            described = dulse("plugins", "describe", name).stdout
            yield from (f"{kind} {name} {key}" for key in re.findall(r"^  ([a-z_]+) ", described, re.M))

    def test_no_flag_plugin_or_parameter_of_a_release_has_gone(self):
        frozen = set((RELEASES[1] / "words.txt").read_text().splitlines())
        self.assertGreater(len(frozen), 150)
        self.assertEqual(frozen - set(self.words()), set())


class FieldsTest(unittest.TestCase):
    @staticmethod
    def fields():
        """Each output's endings, and what every transcript of a sample has in each command's TSV, JSON and GFF3."""
        for name in re.findall(r"^output +(\S+)", dulse("plugins", "list").stdout, re.M):
            endings = re.search(r"Extensions: (.*)", dulse("plugins", "describe", name).stdout)
            yield from (f"{name} {ending}" for ending in (endings[1].split() if endings else ()))
        for command in ("annotate", "predict", "lift"):
            with tempfile.TemporaryDirectory() as folder:
                files = {ending: Path(folder, "genes." + ending) for ending in ("tsv", "jsonl", "gff3")}
                dulse(command, ROOT / "samples/fungus/reference.yaml", "--set=predict.only_supported=true",
                      *(f"--output={file}" for file in files.values()))
                lines = {ending: file.read_text().splitlines() for ending, file in files.items()}
            yield from (f"{command} tsv {key}" for key in lines["tsv"][0].split("\t"))
            records = [set(json.loads(line)) for line in lines["jsonl"]]
            yield from (f"{command} jsonl {key}" for key in set.intersection(*records))
            attributes = [set(re.findall(r"[\t;](\w+)=", line)) for line in lines["gff3"] if "\tmRNA\t" in line]
            yield from (f"{command} gff3 {key}" for key in set.intersection(*attributes))

    def test_no_ending_column_or_attribute_of_a_release_has_gone(self):
        frozen = set((RELEASES[1] / "fields.txt").read_text().splitlines())
        self.assertGreater(len(frozen), 100)
        self.assertEqual(frozen - set(self.fields()), set())


class LibraryTest(unittest.TestCase):
    @staticmethod
    def declarations(path):
        text = re.sub(r"//.*|#.*", "", path.read_text())
        text = re.sub(r"^private:.*?^\};", "", text, flags=re.S | re.M)
        return {" ".join(part.split()) for part in re.split(r"[;{}]", text)}

    def test_no_public_declaration_of_a_release_has_gone(self):
        headers = list((RELEASES[1] / "include/dulse/core").iterdir())
        self.assertEqual(len(headers), 5)
        for header in headers:
            current = self.declarations(ROOT / "framework/core" / header.name)
            self.assertEqual(self.declarations(header) - current, set())


class AbiTest(unittest.TestCase):
    @staticmethod
    def declarations(path):
        """The members of each struct and enum, and the text of every other declaration, by name."""
        text = re.sub(r"/\*.*?\*/", " ", path.read_text(), flags=re.S)
        found = {name: [value] for name, value in re.findall(r"#define (\w+) (\S+)", text)}
        text = " ".join(text.split())
        for name, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", text):
            found[name] = [member.strip() for member in body.split(";")[:-1]]
        for body in re.findall(r"enum \{(.*?)\}", text):
            found["enum " + body.split()[0].strip(",")] = [member.strip() for member in body.split(",")]
        for whole, name in re.findall(r"(typedef \w+ \(\*(\w+)\)[^;]*)", text):
            found[name] = [whole]
        return found

    def test_the_header_has_only_grown_where_it_may(self):
        current = self.declarations(ROOT / "framework/sdk/plugin.h")
        for release in RELEASES:
            frozen = self.declarations(release / "include/dulse/sdk/plugin.h")
            self.assertGreater(len(frozen), 30)
            for name, members in frozen.items():
                may_grow = members[0] == "size_t size" or name.startswith("enum ")
                self.assertEqual(current[name][:len(members)] if may_grow else current[name], members, name)


if __name__ == "__main__":
    unittest.main()
