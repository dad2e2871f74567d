"""Plugins in Python, used as a user would."""

import gzip
import importlib
import inspect
import json
import math
import os
import re
import shutil
import subprocess
import sys
import tempfile
import textwrap
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ["DULSE"])
ANNOTATE = "dulse annotate --quiet --genome genome.fa --queries queries.fa"


def fasta(path):
    records = (record.partition("\n") for record in path.read_text().split(">")[1:])
    return {header.split()[0]: letters.replace("\n", "").upper() for header, _, letters in records}


def pybind11_version():
    header = Path(os.environ["PYBIND11"], "pybind11/detail/common.h").read_text()
    return tuple(int(number) for number in re.findall(r"#define PYBIND11_VERSION_M..OR (\d+)", header))


class Workspace(unittest.TestCase):
    sample = "fungus"

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(SOURCE / "samples" / self.sample, self.folder, dirs_exist_ok=True)
        queries = list(fasta(self.folder / "queries.fa").items())[:20]
        self.write("queries.fa", "".join(f">{name}\n{letters}\n" for name, letters in queries))

    def shell(self, commands, status=0):
        environment = {**os.environ, "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"}
        reply = subprocess.run(["bash", "-ec", commands], cwd=self.folder, env=environment, capture_output=True,
                               text=True, errors="replace")
        self.assertEqual(reply.returncode, status, f"{commands}\n{reply.stdout[:2000]}\n{reply.stderr}")
        return reply

    def write(self, name, text):
        (self.folder / name).write_text(textwrap.dedent(text))

    def plugin(self, kind, body, name="mine.py"):
        body = textwrap.indent(textwrap.dedent(body), "    ")
        self.write(name, f"import json, sys, numpy as np, dulse\nclass Mine(dulse.{kind}):\n{body}\n")

    def read(self, name):
        return (self.folder / name).read_text()

    def records(self, name):
        return [json.loads(line) for line in self.read(name).splitlines()]


class Manual(Workspace):
    def test_the_tutorial_works_as_it_is_written(self):
        page = (SOURCE / "docs/python-plugins.md").read_text()
        for name, language, text in re.findall(r"(?:`([\w.]+)`:\n\n)?```(\w+)\n(.*?)```", page, re.DOTALL):
            self.shell(text) if language == "sh" else self.write(name, text)
        plain = self.shell(ANNOTATE).stdout
        self.assertIn("\tmRNA\t", self.read("edited.gff3"))
        self.assertNotEqual(self.read("edited.gff3"), plain)
        residues = [int(line.split("\t")[2]) for line in self.read("lengths.tsv").splitlines()[1:]]
        self.assertEqual(len(residues), self.read("mine.gff3").count("\tmRNA\t"))
        self.assertGreaterEqual(min(residues), 300)
        self.assertLess(len(residues), self.read("edited.gff3").count("\tmRNA\t"))

    def test_new_plugins_pass_the_check_and_equal_their_twins(self):
        plain = self.shell(ANNOTATE).stdout
        uses = {"scorer": "--set scorer={0} --set scorer.mismatch=2.125",
                "filter": "--set filters.{0}.shorter_than=0.1kb --set filters.{0}.cost=500",
                "output": "--set outputs.{0}.path=-"}
        for kind, use in uses.items():
            with self.subTest(kind):
                self.shell(f"dulse plugins new --python {kind} my-{kind}; dulse plugins check my-{kind}/my-{kind}.py\n"
                           f"dulse annotate my-{kind}/pipeline.yaml --genome genome.fa --queries queries.fa")
                twin = self.shell(f"{ANNOTATE} -t 1 --plugin-path $TWINS {use.format('new-plugin')}").stdout
                self.assertNotIn(twin, ("", plain))
                self.assertEqual(self.shell(f"{ANNOTATE} -t 4 {use.format(f'./my-{kind}/my-{kind}.py')}").stdout, twin)


class Release(Workspace):
    frozen = SOURCE / "tests/releases/1.1"

    @staticmethod
    def names():
        """Each public name of the package, and each member and argument beneath it."""
        sys.path.insert(0, str(SOURCE / "plugins/python"))
        package = importlib.import_module("dulse")
        for name in package.__all__:
            yield name
            item = getattr(package, name)
            if inspect.isfunction(item):
                yield from (f"{name}({index}: {key})" for index, key in enumerate(inspect.signature(item).parameters))
            for base in item.__mro__ if inspect.isclass(item) else ():
                members = [*inspect.get_annotations(base), *vars(base)] if base.__module__.startswith("dulse") else []
                yield from (f"{name}.{member}" for member in members if not member.startswith("_"))

    def test_no_name_of_the_package_has_gone(self):
        frozen = set((self.frozen / "python-names.txt").read_text().splitlines())
        self.assertGreater(len(frozen), 150)
        self.assertEqual(frozen - set(self.names()), set())

    def test_its_plugins_still_work(self):
        shutil.copytree(self.frozen / "plugins", self.folder, dirs_exist_ok=True)
        self.shell("dulse predict mine.yaml")
        self.assertEqual(self.read("lengths.tsv").count(".t"), self.read("mine.gff3").count("\tmRNA\t"))
        self.assertIn("g1.t1", self.read("lengths.tsv"))


class Scorers(Workspace):
    def test_words_and_a_column_for_each_position_can_say_what_a_matrix_does(self):
        self.plugin("Scorer", """
            word_length = dulse.parameter(1, "")
            def table(self, query):
                last_bases = np.arange(5 ** self.word_length)[:, None] % 5
                scores = np.where(last_bases == query.bases, 1, -1)
                return dulse.Table(scores, np.arange(len(query.bases)), insertion=2, deletion=2)""")
        self.write("g.fa", ">g\nACGTTGCA\n")
        self.write("q.fa", ">q\nACGATGCA\n")
        self.write("e.bed", "g\t0\t8\n")
        for length in 1, 2, 3:
            reply = self.shell("dulse chain --genome g.fa --queries q.fa --exons e.bed --scorer mine.py "
                               f"--set scorer.word_length={length}")
            self.assertEqual(reply.stdout, "q\t6\t0-8\n")


class Filters(Workspace):
    sample = "fly"

    def test_batches_show_the_locus_on_the_genes_strand(self):
        self.plugin("Filter", """
            def note(self, call, **facts):
                sys.stderr.write(json.dumps({"call": call, **facts}) + "\\n")
                return 0
            def text(self, bases):
                return "".join("ACGTN"[base] for base in bases)
            def weigh_sites(self, locus, sites):
                donors, seen = sites.position[sites.kind == dulse.DONOR], locus.junctions
                assert len(seen) == 0 or (len(locus.coverage) == len(locus.bases) and (seen.reads > 0).all())
                assert list(locus.bases_at([-1, len(locus.bases)])) == [dulse.N] * 2
                return self.note("sites", sequence=locus.sequence, span=locus.span, strand=locus.strand,
                                 start=self.text(locus.bases[:50]), donors=self.text(locus.bases_at(donors)),
                                 junctions=self.text(locus.bases_at(seen.end - 1)))
            def weigh_exons(self, locus, exons):
                assert (exons.length > 0).all() and (exons.query.end <= len(locus.query.bases)).all()
                return self.note("exons")
            def weigh_junctions(self, locus, introns):
                assert (introns.length > 0).all()
                return self.note("junctions")
            def weigh_intron_lengths(self, lengths):
                assert lengths.min() < 100 < lengths.max()
                return self.note("lengths")
            def learn(self, introns):
                self.note("learn", donors=self.text(introns.around_donor[:, 129]),
                          acceptors=self.text(introns.around_acceptor[:, 126]))""")
        reply = self.shell("dulse annotate --quiet pipeline.yaml --set filters.mine.py=true")
        self.assertEqual(reply.stdout, self.shell("dulse annotate pipeline.yaml").stdout)
        notes = [json.loads(line) for line in reply.stderr.splitlines() if line.startswith("{")]
        self.assertEqual({note["call"] for note in notes}, {"sites", "exons", "junctions", "lengths", "learn"})

        def check_mostly(base, key, call):
            letters = "".join(note[key] for note in notes if note["call"] == call)
            self.assertGreater(letters.count(base), 0.8 * len(letters), key)

        check_mostly("G", "donors", "sites")
        check_mostly("G", "junctions", "sites")
        check_mostly("T", "donors", "learn")
        check_mostly("A", "acceptors", "learn")
        genome = fasta(self.folder / "genome.fa")
        for note in (note for note in notes if note["call"] == "sites"):
            letters = genome[note["sequence"]][slice(*note["span"])]
            turned = letters if note["strand"] > 0 else letters[::-1].translate(str.maketrans("ACGT", "TGCA"))
            self.assertEqual(note["start"], turned[:50])

    def test_dropping_every_site_leaves_no_intron(self):
        self.plugin("Filter", "def weigh_sites(self, locus, sites): return dulse.DROP")
        self.shell(f"{ANNOTATE} -o plain.jsonl; {ANNOTATE} --set filters.mine.py=true -o dropped.jsonl")
        self.assertTrue(any(model.get("introns") for model in self.records("plain.jsonl")))
        self.assertFalse(any(model.get("introns") for model in self.records("dropped.jsonl")))

    def test_whole_alignments_are_weighed_and_dropped(self):
        self.plugin("Filter", "def weigh_model(self, model): return dulse.DROP if len(model.exons) > 1 else 100")
        self.shell(f"{ANNOTATE} -o plain.jsonl; {ANNOTATE} --set filters.mine.py=true -o weighed.jsonl")
        plain, weighed = ([model for model in self.records(name) if "exons" in model]
                          for name in ("plain.jsonl", "weighed.jsonl"))
        self.assertTrue(any(len(model["exons"]) > 1 for model in plain))
        self.assertEqual({len(model["exons"]) for model in weighed}, {1})
        self.assertAlmostEqual(max(model["score"] for model in weighed),
                               max(model["score"] for model in plain if len(model["exons"]) == 1) + 100, places=1)


class Stretches(Workspace):
    def test_a_filter_sees_masks_windows_and_frames_and_gives_weights_and_votes(self):
        self.plugin("Filter", """
            def note(self, call, holds=True):
                with open("notes", "a") as notes:
                    print(call if holds else "", file=notes)
                return 0
            def learn_genes(self, training):
                for window in training.windows:
                    assert training.effort == 1 and len(window.bases) == len(window.reverse_labels)
                    self.note("labels", list(window.forward_labels[127:132]) ==
                              [dulse.OUTSIDE, dulse.FIRST, dulse.SECOND, dulse.THIRD, dulse.INTRON])
            def weigh_codons(self, locus):
                return self.note("transcript", locus.transcript and locus.transcript.exons.length.sum() == 2000)
            def weigh_coding_exons(self, locus, exons):
                assert (exons.phase[exons.begins_with == dulse.CODON] == 0).all()
                return exons.phase + self.note("open", (exons.ends_with == dulse.OPEN).any())
            def weigh_bases(self, locus):
                self.note("masked", list(locus.masked.length) == [1, 600, 50])
                return dulse.BaseWeights(stops=1.5, introns=locus.bases) if locus.strand > 0 else None
            def add_votes(self, locus):
                yield dulse.Vote([(0, 10), (50, len(locus.bases))], weight=0.5 + self.note("votes"))""")
        self.shell("dulse plugins check mine.py")
        self.assertEqual(set(self.read("notes").split()), {"labels", "transcript", "open", "masked", "votes"})

    def test_bad_weights_and_votes_are_explained(self):
        for body, message in [("weigh_bases(self, locus): return 1", "must return a dulse.BaseWeights"),
                              ("weigh_bases(self, locus): return dulse.BaseWeights(stops=[1, 2])", "for stops"),
                              ("weigh_bases(self, locus): return dulse.BaseWeights(codons=1e9)", "outside the range"),
                              ("add_votes(self, locus): return [dulse.Vote([5, 9])]", "pairs of whole numbers"),
                              ("add_votes(self, locus): return [dulse.Vote([(5, 9000)])]", "outside the locus")]:
            self.plugin("Filter", f"def {body}")
            self.assertIn(message, self.shell("dulse plugins check mine.py", status=1).stdout)


class Prediction(Workspace):
    command = "dulse predict --quiet --genome genome.fa --reference reference.fa --reference-genes reference.gff3"

    def test_a_filter_learns_from_genes_and_weighs_codons_starts_and_models(self):
        self.plugin("Filter", """
            def note(self, call):
                sys.stderr.write(call + "\\n")
                return 0
            def learn_genes(self, training):
                for gene in (gene for gene in training.genes if gene.has_start_codon):
                    assert list(gene.bases[gene.exons.begin[0]:][:1]) == [dulse.A] and self.note("learn") == 0
                    assert len(gene.intron_lengths) == len(gene.exons) - 1
            def weigh_codons(self, locus):
                return np.full(len(locus.bases), self.note("codons"))
            def weigh_starts(self, locus, positions):
                assert (locus.bases_at(positions[:, None] + np.arange(3)) == dulse.encode("ATG")).all()
                return self.note("starts")
            def weigh_model(self, model):
                return dulse.DROP if model.strand < 0 else self.note("model")""")
        reply = self.shell(f"{self.command} --set filters.mine.py=true")
        self.assertLessEqual({"learn", "codons", "starts", "model"}, set(reply.stderr.split()))
        self.assertEqual(set(re.findall(r"\tmRNA\t\d+\t\d+\t.*?\t(.)\t", reply.stdout)), {"+"})

    def test_an_output_sees_what_predict_and_lift_add(self):
        self.plugin("Output", """
            def write_gene(self, gene):
                model = gene.models[0]
                print(json.dumps({"id": gene.id, "confidence": model.confidence, "support": model.support,
                                  "supporters": [each.name for each in model.supporters],
                                  "origin": gene.origin and vars(gene.origin),
                                  "features": [vars(each) for each in gene.features]}), file=self.file)""")
        self.shell(f"{self.command} --set outputs.mine.py.path=predicted\n"
                   f"{self.command.replace('predict', 'lift')} -o lifted.gff3 --set outputs.mine.py.path=lifted")
        predicted, lifted = self.records("predicted"), self.records("lifted")
        self.assertTrue(any(gene["support"] == ["homology"] and gene["supporters"] for gene in predicted))
        self.assertTrue(all(0 <= gene["confidence"] <= 1 and gene["origin"] is None for gene in predicted))
        self.assertEqual([(each["type"], str(each["begin"] + 1), str(each["end"]))
                          for gene in lifted for each in gene["features"]],
                         [tuple(line.split("\t")[2:5]) for line in self.read("lifted.gff3").splitlines()
                          if not line.startswith("#")])
        for gene in lifted:
            self.assertEqual(gene["features"][0]["attributes"]["ID"], [gene["id"]])
            self.assertIn(gene["origin"]["sequence"], fasta(self.folder / "reference.fa"))


class Outputs(Workspace):
    def setUp(self):
        super().setUp()
        # It writes only at the end, so the objects must outlive their calls.
        self.plugin("Output", """
            def __init__(self):
                self.kept = []
            def begin(self, run):
                self.kept.append(run)
                print("stray")
            def write_gene(self, gene):
                self.kept.append(gene)
            def write_unplaced(self, query, reason):
                self.kept.append({"unplaced": query.name, "reason": reason})
            def finish(self):
                for each in self.kept:
                    plain = lambda item: item.tolist() if isinstance(item, np.ndarray) else vars(item)
                    print(json.dumps(each, default=plain, ensure_ascii=False), file=self.file)""")

    def test_it_sees_the_settings_the_genome_the_notes_and_what_is_left_out(self):
        self.plugin("Output", """
            def begin(self, run):
                print([(each.key, each.value) for each in run.settings if not each.is_default], file=self.file)
                print(run.command, run.genetic_codes, self.read_letters("chr", 1, 4), file=self.file)
            def write_gene(self, gene):
                pass
            def write_left_out(self, gene, reason):
                print(gene.models[0].protein, reason, file=self.file)
            def write_note(self, label, text):
                print(label, text, file=self.file)""")
        self.write("small.fa", ">chr\nATGAAATAACC\n")
        self.write("genes.gff3", "chr me CDS 1 9 . + 0 Parent=t\n")
        self.write("rna.gff3", "chr me rRNA 1 11 . - . ID=r\n")
        self.shell("dulse finish --genome small.fa --genes genes.gff3 --features rna.gff3 --genetic-code 4 "
                   "--set outputs.mine.py.path=mine.txt")
        self.assertEqual(self.read("mine.txt").splitlines(),
                         ["[('genetic_code', '4')]", "finish {'chr': 4} TGA", "MK within an RNA gene: rRNA",
                          "RNA genes 1 rRNA added", "Left out 1 coding gene within RNA genes"])

    def test_genes_say_what_the_shipped_outputs_do(self):
        self.write("queries.fa", self.read("queries.fa").replace(">", ">é", 1) + ">nowhere\n" + "ACGTTGCA" * 30 + "\n")
        self.shell(f"{ANNOTATE} -o genes.jsonl -o genes.faa --set outputs.mine.py.path=mine.json")
        run, *rest = self.records("mine.json")
        self.assertEqual(run["command"], "annotate")
        self.assertEqual(run["sequences"], {name: len(text) for name, text in fasta(self.folder / "genome.fa").items()})
        expected = self.records("genes.jsonl")
        self.assertEqual([(each["unplaced"], each["reason"]) for each in rest if "unplaced" in each],
                         [(each["query"], each["reason"]) for each in expected if each["status"] == "unplaced"])
        proteins = fasta(self.folder / "genes.faa")
        models = [(gene, model) for gene in rest for model in gene.get("models", [])]
        self.assertGreater(len(models), 10)
        for (gene, model), line in zip(models, (each for each in expected if each["status"] == "placed"), strict=True):
            self.assertEqual((gene["id"], model["id"], model["query"]["name"], "-+"[model["strand"] > 0]),
                             (line["gene"], line["transcript"], line["query"], line["strand"]))
            for key in "sequence rank flags matches edit_distance cigar mapping_quality query_reversed".split():
                self.assertEqual(model[key], line[key], key)
            for key in "score", "identity", "coverage":
                self.assertTrue(math.isclose(model[key], line[key], rel_tol=0.002), key)
            self.assertEqual([[exon["begin"], exon["end"], *exon["query"]] for exon in model["exons"]],
                             [[exon[key] for key in ("begin", "end", "query_begin", "query_end")]
                              for exon in line["exons"]])
            self.assertEqual([each["motif"] for each in model["introns"]], [each["motif"] for each in line["introns"]])
            self.assertEqual(model["coding_parts"], line["cds"])
            self.assertEqual(model["protein"], proteins.get(model["id"], ""))
            self.assertIsNone(model["confidence"])

    def test_files_pipes_and_gzip_get_the_same_text_and_no_stray_print(self):
        reply = self.shell(f"{ANNOTATE} --set outputs.mine.py.path=-")
        self.assertEqual(reply.stderr, "stray\n")
        self.shell(f"{ANNOTATE} --set outputs.mine.py.path=mine.gz\n"
                   f"echo first > added; {ANNOTATE} --set outputs.mine.py.path=- >> added")
        self.assertEqual(gzip.decompress((self.folder / "mine.gz").read_bytes()).decode(), reply.stdout)
        self.assertEqual(self.read("added"), "first\n" + reply.stdout)

    def test_a_full_disk_is_one_line(self):
        reply = self.shell(f"{ANNOTATE} --set outputs.mine.py.path=/dev/full", status=1)
        self.assertRegex(reply.stderr, r"\Astray\ndulse: .*cannot write /dev/full: No space left on device\n\Z")


class Settings(Workspace):
    def test_parameters_and_services_reach_the_plugin(self):
        self.write("beside.py", "word = 'imported'")
        self.plugin("Filter", """
            switch, count, share, label = (dulse.parameter(default, "") for default in (True, 1, 0.5, "x"))
            reach = dulse.length(1, "", minimum=1)
            words = dulse.input_file("")
            def __init__(self):
                import beside
                self.warn(repr([self.switch, self.count, self.share, self.label, self.reach, beside.word,
                                self.read_lines(self.words), self.genetic_code[14]]))""")
        (self.folder / "words.gz").write_bytes(gzip.compress("one\r\nzwö\r\n".encode("utf-16")))
        self.write("mine.yaml", """
            genome: genome.fa
            queries: queries.fa
            filters:
              mine.py: {switch: no, count: 3, share: 2, label: é, reach: 2kb, words: words.gz}""")
        said = self.shell("mkdir elsewhere; cd elsewhere; dulse annotate ../mine.yaml").stderr
        self.assertIn("""filter "mine": [False, 3, 2.0, 'é', 2000, 'imported', ['one', 'zwö'], 'M']""", said)
        self.assertIn("reach", self.shell("dulse annotate mine.yaml --set filters.mine.py.reach=0", status=2).stderr)
        self.shell("dulse annotate mine.yaml --print-pipeline > elsewhere/printed.yaml\n"
                   "dulse annotate elsewhere/printed.yaml --print-pipeline | cmp - elsewhere/printed.yaml")

    def test_shards_must_have_the_same_script_but_not_in_the_same_place(self):
        self.plugin("Filter", "def weigh_exons(self, locus, exons): return -1")
        self.shell("mkdir moved edited; cp mine.py moved; sed s/-1/-2/ mine.py > edited/mine.py\n"
                   f"{ANNOTATE} --set filters.mine.py=true --shard 1/2 -o first.shard\n"
                   "for folder in moved edited; do\n"
                   f"  {ANNOTATE} --set filters.$folder/mine.py=true --shard 2/2 -o $folder.shard\n"
                   "done")
        self.assertEqual(self.shell("dulse merge first.shard moved.shard").stdout,
                         self.shell(f"{ANNOTATE} --set filters.mine.py=true").stdout)
        self.assertIn("other files", self.shell("! dulse merge first.shard edited.shard").stderr)

    def test_another_python_in_the_environment_changes_nothing(self):
        self.plugin("Filter", "def weigh_exons(self, locus, exons): return 0")
        self.assertEqual(self.shell(f"PYTHONHOME=/nowhere LC_ALL=C {ANNOTATE} --set filters.mine.py=true").stdout,
                         self.shell(ANNOTATE).stdout)

    def test_the_program_does_not_link_python(self):
        self.assertNotIn("python", self.shell('ldd "$DULSE"').stdout)


class Faults(Workspace):
    def refusal(self, flags, status):
        self.write("genes.gff3", "earlier\n")
        before = sorted(self.folder.iterdir())
        reply = self.shell(f"{ANNOTATE} -t 4 -o genes.gff3 {flags}", status)
        self.assertEqual((self.read("genes.gff3"), sorted(self.folder.iterdir())), ("earlier\n", before))
        return reply.stderr

    def test_an_exception_shows_its_traceback_once_and_loses_nothing(self):
        for kind, method, flags in [("Scorer", "table", "--set scorer=mine.py"),
                                    ("Filter", "weigh_exons", "--set filters.mine.py=true"),
                                    ("Output", "write_gene", "--set 'outputs.mine.py.path=mine.txt'")]:
            with self.subTest(kind):
                self.plugin(kind, f"def {method}(self, *arguments):\n    return 1 / 0")
                said = self.refusal(flags, 1)
                self.assertEqual(said.count("Traceback"), 1, said)
                self.assertIn(f'mine.py", line 4, in {method}', said)
                self.assertRegex(said, r"\ndulse: .*ZeroDivisionError: division by zero \(mine.py, line 4\)\n\Z")

    def test_exit_is_a_fault_like_any_other(self):
        self.plugin("Filter", "def weigh_exons(self, locus, exons): sys.exit(0)")
        self.assertIn("SystemExit", self.refusal("--set filters.mine.py=true", 1))

    @unittest.skipIf(pybind11_version() >= (2, 12), "this pybind11 knows NumPy 2")
    def test_a_numpy_that_the_bridge_would_misread_is_refused(self):
        self.plugin("Filter", "def weigh_exons(self, locus, exons): return 0")
        self.write("sitecustomize.py", "import numpy\nnumpy.__version__ = '2.1.0'\n")
        said = self.shell(f"PYTHONPATH=. {ANNOTATE} --set filters.mine.py=true", 2).stderr
        self.assertRegex(said, r'needs NumPy 1, but .* is of NumPy 2.1.0; install "numpy<2"')

    def test_a_syntax_error_is_shown(self):
        self.write("mine.py", "import dulse\nclass Mine(dulse.Filter)\n")
        self.assertRegex(self.refusal("--set filters.mine.py=true", 2), r"(?s)line 2.*cannot use .*SyntaxError")

    def test_slips_get_one_plain_line(self):
        exons, table = "def weigh_exons(self, locus, exons): return ", "def table(self, query): return "
        for kind, body, status, words in [
                ("Filter", exons + "None", 1, "returned nothing"),
                ("Filter", exons + "exons.length > 5", 1, "must return numbers"),
                ("Filter", exons + "np.zeros((2, 2))", 1, "the shape (2, 2)"),
                ("Filter", exons + "np.nan", 1, "outside the range"),
                ("Filter", "def weigh_exon(self): pass", 2, "never call Mine.weigh_exon;"),
                ("Filter", "def __init__(self): raise dulse.Error('not today')", 2, "not today"),
                ("Filter", "def __init__(self): self.read_lines('absent.txt')", 2, "absent.txt"),
                ("Filter", "warn = dulse.parameter(1, '')", 2, "choose another"),
                ("Scorer", "pass", 2, "lacks the method table"),
                ("Scorer", table + "np.eye(5)", 1, "must return a dulse.Table"),
                ("Scorer", table + "dulse.Table(np.eye(4), query.bases, 1, 1)", 1, "the shape (4, 4)"),
                ("Scorer", table + "dulse.Table(np.eye(5), [0], 1, 1)", 1, "one for each"),
                ("Scorer", table + "dulse.Table(np.eye(5), query.bases + 9, 1, 1)", 1, "outside the range")]:
            with self.subTest(body):
                self.plugin(kind, body)
                use = "scorer=mine.py" if kind == "Scorer" else "filters.mine.py=true"
                said = self.refusal(f"--set {use}", status)
                self.assertRegex(said, rf"\Adulse: .*{re.escape(words)}.*\n\Z")

    def test_a_file_without_the_one_plugin_is_named(self):
        self.assertIn("absent.py: there is no such file", self.refusal("--set scorer=absent.py", 2))
        for text, words in [("", "defines no subclass"),
                            ("class A(dulse.Filter): pass", 'has no scorer, only the filter "mine"'),
                            ("class A(dulse.Scorer): pass\nclass B(dulse.Scorer): pass", "the scorers A and B")]:
            self.write("mine.py", "import dulse\n" + text)
            self.assertIn(words, self.refusal("--set scorer=mine.py", 2))

    def test_the_check_finds_a_filter_that_looks_at_its_batch(self):
        self.plugin("Filter", "def weigh_sites(self, locus, sites): return np.arange(len(sites)) % 2")
        self.assertIn("FAIL  a verdict does not depend", self.shell("dulse plugins check mine.py", status=1).stdout)


if __name__ == "__main__":
    unittest.main()
