"""The sample sheet, in the shapes that people save it in."""

import tempfile
import unittest
from pathlib import Path

from sample_sheet import SheetError, read_sheet
from summarise import SUMMARISERS

CLEAN = "sample\tgenome\tqueries\tbam\tshards\nZ. tritici\tgénome 1.fa\tq.fa\ta.bam b.bam\t2\nother\tg.fa\tq.fa\t\t\n"
COMMAS = CLEAN.replace("\t", ",")
NOTES = "sample,genome,queries,notes\na,g.fa,q.fa,{}\nb,g.fa,q.fa,{}\n"


class SampleSheetTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        for name in ["génome 1.fa", "g.fa", "q.fa", "a.bam", "b.bam", "c d.bam", "r.bed", "p.yaml"]:
            (self.folder / name).touch()

    def read(self, content):
        sheet = self.folder / "sheet.txt"
        sheet.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_sheet(sheet, 4)

    def test_rows_become_arguments(self):
        first, second = self.read(CLEAN)
        files = [self.folder / name for name in ["génome 1.fa", "q.fa", "a.bam", "b.bam"]]
        self.assertEqual((first.name, first.folder, first.shards, first.files), ("Z. tritici", "Z._tritici", 2, files))
        self.assertEqual(first.arguments[::2], ["--genome", "--queries", "--bam", "--bam"])
        self.assertEqual(first.arguments[1::2], [str(file) for file in files])
        self.assertEqual((second.shards, len(second.files)), (4, 2))

    def test_a_pipeline_may_supply_the_inputs(self):
        by_name, by_file = self.read("sample,pipeline,regions,bam\na,p.yaml,chr1:1-9,c d.bam\nb,p.yaml,r.bed\n")
        self.assertEqual(by_name.arguments,
                         [f"{self.folder}/p.yaml", "--regions=chr1:1-9", "--bam", f"{self.folder}/c d.bam"])
        self.assertEqual(by_file.files, [self.folder / "p.yaml", self.folder / "r.bed"])

    def test_predict_takes_lists_of_every_kind_of_evidence(self):
        mixed, reads = self.read("sample,command,genome,proteins,bam,genetic_code\n"
                                 "a,Predict,g.fa,q.fa;g.fa,,1 chrM=2\nb,predict,g.fa,,a.bam\n")
        self.assertEqual((mixed.command, reads.command), ("predict", "predict"))
        self.assertEqual(mixed.arguments[2:], ["--proteins", f"{self.folder}/q.fa", "--proteins", f"{self.folder}/g.fa",
                                               "--genetic-code=1", "--genetic-code=chrM=2"])

    def test_predict_needs_only_a_genome(self):
        (alone,) = self.read("sample,command,genome\na,predict,g.fa\n")
        self.assertEqual(alone.arguments, ["--genome", f"{self.folder}/g.fa"])

    def test_notes_may_have_quotes_and_several_lines(self):
        self.assertEqual(len(self.read(NOTES.format('"dry, then\nwet, ""very"" wet"', 'a 5" pot'))), 2)

    def test_ordinary_variants_read_like_the_clean_sheet(self):
        variants = {
            "commas": COMMAS,
            "commas and spaces": CLEAN.replace("\t", ", "),
            "semicolons": "sep=;\n" + CLEAN.replace("\t", ";"),
            "aligned with spaces": 'sample  genome  queries  bam  shards\n'
                                   '"Z. tritici"  "génome 1.fa"  q.fa  a.bam;b.bam  2\nother  g.fa  q.fa  -  -  \n',
            "a quoted list": COMMAS.replace("a.bam b.bam", '"a.bam, b.bam"'),
            "a list in lines": COMMAS.replace("a.bam b.bam", '"a.bam\nb.bam"'),
            "CRLF": CLEAN.replace("\n", "\r\n"),
            "CR": CLEAN.replace("\n", "\r"),
            "no final newline": CLEAN.rstrip(),
            "a byte-order mark": COMMAS.encode("utf-8-sig"),
            "UTF-16": CLEAN.encode("utf-16"),
            "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
            "Latin-1": CLEAN.encode("latin-1"),
            "trailing spaces": CLEAN.replace("\t", " \t").replace("\n", "\xa0 \n"),
            "empty rows and columns": ",,,\n" + COMMAS.replace("\n", ",,\n\n") + ",,,,,,\n",
            "comments": '# A sample sheet, "quoted\n' + CLEAN + '#gone\t"g.fa\n',
            "a commented header": "# " + CLEAN,
            "capitals": CLEAN.replace("sample", "Sample").replace("\tbam\t", "\tBAMs\t"),
            "from R": '"","sample","genome","queries","bam","shards"\n'
                      '"1","Z. tritici","génome 1.fa","q.fa","a.bam;b.bam",2.0\n"2","other","g.fa","q.fa",NA,NA\n',
        }
        for name, content in variants.items():
            with self.subTest(name):
                self.assertEqual(self.read(content), self.read(CLEAN))

    def test_faults_are_named_with_their_line(self):
        faults = [
            ("", "lists no samples"),
            (b"PK\x03\x04", "save it as CSV"),
            (CLEAN.replace("genome", "gnome"), ':1: there is no column "gnome"; did you mean "genome"?'),
            (CLEAN.replace("shards", "bams"), ':1: the column "bam" is there twice'),
            ("genome,queries\ng.fa,q.fa\n", ':1: the column "sample" is missing'),
            ("\n" + CLEAN.replace("other", "z._Tritici"), ':4: "z._Tritici" would share a folder'),
            (CLEAN.replace("other", ".."), ":3: the sample needs a name"),
            (CLEAN.replace("b.bam", "x.bam"), ":2: there is no file"),
            (CLEAN.replace("\t2", "\t0"), ":2: shards must be"),
            (CLEAN.replace("g.fa", ""), ":3: the genome is missing"),
            ("sample,genome,reference\na,g.fa,g.fa\n", ":2: give both reference and reference_genes"),
            ("sample,genome,bam\na,g.fa,a.bam\n", ":2: annotate needs proteins or queries or reference"),
            ("sample,command,pipeline\na,lfit,p.yaml\n", ':2: there is no command "lfit"'),
            ("sample,command,pipeline,bam\na,lift,p.yaml,a.bam\n", ":2: lift takes no bam"),
            (NOTES.format('"unclosed', "fine"), ":2: a double quote is not closed"),
            (NOTES.format('"unclosed', '"fine"'), ":2: a double quote is not closed"),
            (NOTES.format('"unclosed', 'a 5 inch pot"'), ":2: a double quote is not closed"),
            ("sample,genome,queries,bam\na,g.fa,q.fa,a.bam,b.bam\n", ':2: "b.bam" stands in no column'),
        ]
        for content, message in faults:
            with self.subTest(message):
                with self.assertRaises(SheetError) as caught:
                    self.read(content)
                self.assertIn(message, str(caught.exception))


class SummaryTest(unittest.TestCase):
    def test_a_predicted_gene_without_a_cds_is_not_complete(self):
        rows = [{"primary": "yes", "support": "reads", "confidence": "", "cds_length": length, "flags": flags}
                for length, flags in [("300", ""), ("300", "partial"), ("0", "")]]
        figures = SUMMARISERS["predict"](rows)
        self.assertEqual([figures[key] for key in ("genes", "complete", "flagged")], [3, 1, 1])


if __name__ == "__main__":
    unittest.main()
