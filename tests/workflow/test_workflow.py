"""The Snakemake workflow, run locally on the samples."""

import csv
import gzip
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DULSE = os.environ["DULSE"]


class WorkflowTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(suffix=" é")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.results = self.folder / "my results"

    def snakemake(self, *options, sheet=ROOT / "samples/sheet.tsv", dulse=DULSE, config=()):
        command = ["snakemake", "--snakefile", ROOT / "workflow/Snakefile", "--cores", "1", *options, "--config",
                   f"sheet={sheet}", f"dulse={dulse}", f"results={self.results.name}", *config]
        return subprocess.run(command, cwd=self.folder, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              start_new_session=True, env={**os.environ, "PYTHONDONTWRITEBYTECODE": "1"})

    def assert_succeeds(self, run):
        self.assertEqual(run.returncode, 0, run.stdout)

    def assert_equals_single_run(self, sample, pipeline, command="annotate"):
        single = subprocess.run([DULSE, command, ROOT / "samples" / pipeline], capture_output=True, check=True)
        self.assertEqual((self.results / sample / "genes.gff3").read_bytes(), single.stdout)

    def summary(self):
        with (self.results / "summary.tsv").open() as file:
            return {row["sample"]: row for row in csv.DictReader(file, delimiter="\t")}

    def unreliable_dulse(self, mishap):
        """Lists its calls, and meets with the mishap when it is first asked for the second shard."""
        program = self.folder / "unreliable"
        program.write_text(f"""#!/bin/sh
echo "$*" >> calls
case "$*" in *"--shard 2/2"*) mkdir mishap 2> /dev/null && {mishap} ;; esac
exec '{DULSE}' "$@"
""")
        program.chmod(0o755)
        sheet = self.folder / "sheet.csv"
        sheet.write_text(f"sample,pipeline,shards\n=Z. tritici,{ROOT}/samples/fungus/pipeline.yaml,2\n")
        return {"dulse": program, "sheet": sheet}

    def calls_of_each_shard(self):
        calls = (self.folder / "calls").read_text()
        return [calls.count(f"--shard {number}/2") for number in (1, 2)]

    def test_the_samples_come_out_as_from_single_runs(self):
        self.assert_succeeds(self.snakemake())
        self.assert_equals_single_run("fungus", "fungus/pipeline.yaml")
        self.assert_equals_single_run("fungus-by-reference", "fungus/reference.yaml")
        self.assert_equals_single_run("fly", "fly/pipeline.yaml")
        self.assertTrue((self.results / "fly/genes.html").is_file())

        rows = self.summary()
        self.assertEqual({name: row["queries"] for name, row in rows.items()},
                         {"fungus": "86", "fungus-by-reference": "86", "fly": "63"})
        self.assertIn("{complete} complete, {flagged} flagged".format(**rows["fungus"]),
                      (self.results / "fungus/logs/merge.log").read_text())

    def test_predict_and_lift_with_odd_names_and_indexed_formats(self):
        (self.folder / "fungus {v2}").symlink_to(ROOT / "samples/fungus")
        sheet = self.folder / "sheet.csv"
        sheet.write_text("sample,command,pipeline,shards\nwheat {v2},predict,fungus {v2}/pipeline.yaml,2\n"
                         f"lifted,lift,{ROOT}/samples/fungus/reference.yaml,2\n")
        self.assert_succeeds(self.snakemake(sheet=sheet, config=["formats=gff3,gff3.gz,bam"]))
        self.assert_equals_single_run("wheat_v2", "fungus/pipeline.yaml", "predict")
        self.assert_equals_single_run("lifted", "fungus/reference.yaml", "lift")

        for index in (self.results / "lifted/genes.gff3.gz.tbi", self.results / "wheat_v2/genes.bam.bai"):
            self.assertGreaterEqual(index.stat().st_mtime_ns, index.with_suffix("").stat().st_mtime_ns)

        predicted, lifted = self.summary()["wheat {v2}"], self.summary()["lifted"]
        self.assertIn(f"Genes     {predicted['genes']}, with {predicted['transcripts']} transcripts",
                      (self.results / "wheat_v2/logs/merge.log").read_text())
        self.assertTrue(80 <= int(predicted["supported"]) <= int(predicted["genes"]))
        self.assertEqual((lifted["queries"], lifted["placed"]), ("86", "86"))

    def test_a_prediction_gets_the_rna_genes_of_the_installed_finders(self):
        trna = "GCGGATTTAGCTCAGTTGGGAGAGCGCCAGACTGAAGATCTGGAGGTCCTGTGTTCGATCCACAGAATTCGCA"  # Yeast's, for Phe.
        with gzip.open(self.folder / "genome.fa.gz", "wt") as genome:
            genome.write((ROOT / "samples/fungus/genome.fa").read_text() + f">rna\n{'T' * 50}{trna}{'T' * 50}\n")
        sheet = self.folder / "sheet.csv"
        sheet.write_text("sample,command,pipeline,genome,shards\n"
                         f"one,predict,{ROOT}/samples/fungus/pipeline.yaml,genome.fa.gz,1\n")
        self.assert_succeeds(self.snakemake(sheet=sheet))
        self.assertEqual(sorted(path.name for path in self.results.glob("one/rnas/*")), ["aragorn.txt", "barrnap.txt"])
        self.assertIn("product=tRNA-Phe;anticodon_bases=GAA", (self.results / "one/genes.gff3").read_text())

    def test_a_failed_shard_is_tried_again(self):
        self.assert_succeeds(self.snakemake(**self.unreliable_dulse("exit 1")))
        self.assertEqual(self.calls_of_each_shard(), [1, 2])
        self.assertIn("\n'=Z. tritici\t86\t", (self.results / "summary.tsv").read_text())

    def test_it_resumes_after_a_kill(self):
        # Process group 0 is that of this test's own Snakemake, which has a session to itself.
        setup = self.unreliable_dulse("kill -KILL 0")
        first_shard_first = ["--prioritize", f"{self.results.name}/Z._tritici/shards/1-of-2.shard"]
        self.assertEqual(self.snakemake(*first_shard_first, **setup).returncode, -9)
        self.assert_succeeds(self.snakemake("--unlock", **setup))
        self.assert_succeeds(self.snakemake("--rerun-incomplete", **setup))
        self.assertEqual(self.calls_of_each_shard(), [1, 2])
        self.assert_equals_single_run("Z._tritici", "fungus/pipeline.yaml")

    def test_a_mistyped_setting_is_refused(self):
        run = self.snakemake(config=["shard=3"])
        self.assertNotEqual(run.returncode, 0)
        self.assertIn('there is no setting "shard"', run.stdout)


if __name__ == "__main__":
    unittest.main()
