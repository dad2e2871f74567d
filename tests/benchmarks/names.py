"""usage: names.py DULSE UNIPROT.fasta[.gz] FOLDER

How often `dulse finish` names a protein wrongly. Each Swiss-Prot entry of the file that has a name becomes a gene, and
is named from its DIAMOND hits among the file's other genera. A name is wrong if it shares no telling word with the
entry's own, so synonyms count as wrong. FOLDER/wrong.tsv lists those.
"""

import collections
import csv
import gzip
import re
import subprocess
import sys
from pathlib import Path

CODE = "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSS*CWCLFLF"
CODONS = {acid: "ACGT"[number // 16] + "ACGT"[number // 4 % 4] + "ACGT"[number % 4] for number, acid in enumerate(CODE)}
COLUMNS = "qseqid sseqid pident length mismatch gapopen qstart qend sstart send evalue bitscore qlen slen stitle"
EMPTY_WORDS = set("protein putative probable like family domain containing subunit chain related type member homolog "
                  "factor binding mitochondrial chloroplastic and the".split())

# Without the closer hits, the same proteins stand in for a genome with only distant relatives.
MOST_IDENTITIES = 100, 60, 40


def read_entries(path: Path) -> dict[str, tuple[str, str]]:
    """Each entry's description and residues."""
    text = (gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()).decode()
    records = (record.split("\n", 1) for record in text[1:].split("\n>"))
    return {head.split()[0]: (head.split(" ", 1)[1], body.replace("\n", "")) for head, body in records}


def genus_of(description: str) -> str:
    return description.partition(" OS=")[2].split()[0]


def words_of(name: str) -> set[str]:
    return set(re.findall(r"[a-z]{3,}", name.partition(" OS=")[0].lower())) - EMPTY_WORDS


def form_of(product: str) -> str:
    if product.endswith(("-like protein", "-containing protein", " family protein")):
        return "family"
    return "putative" if product.startswith("putative ") else "plain"


def write_genes(proteins: dict[str, str], folder: Path) -> None:
    with open(folder / "genome.fa", "w") as genome, open(folder / "genes.gff3", "w") as genes:
        for number, (name, residues) in enumerate(proteins.items()):
            print(f">{number}", "".join(CODONS.get(acid, "NNN") for acid in residues) + "TAA", sep="\n", file=genome)
            print(number, ".", "CDS", 1, 3 * len(residues) + 3, ".", "+", 0, f"Parent={name}", sep="\t", file=genes)
    (folder / "proteins.faa").write_text("".join(f">{name}\n{residues}\n" for name, residues in proteins.items()))


def main() -> None:
    dulse, database, folder = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
    folder.mkdir(exist_ok=True)
    entries = read_entries(database)
    known = {name: entry for name, entry in entries.items()
             if name.startswith("sp|") and words_of(entry[0]) and "uncharacterized" not in entry[0].lower()}
    write_genes({name: residues for name, (_, residues) in known.items()}, folder)
    if not (folder / "all.tsv").exists():
        subprocess.run(["diamond", "makedb", "--quiet", "--in", database, "--db", folder / "known"], check=True)
        subprocess.run(["diamond", "blastp", "--quiet", "--threads", "1", "--db", folder / "known", "--max-target-seqs",
                        "100", "--query", folder / "proteins.faa", "--out", folder / "all.tsv", "--outfmt", "6",
                        *COLUMNS.split()], check=True)
    rows = [line.split("\t") for line in (folder / "all.tsv").read_text().splitlines()]
    foreign = [row for row in rows if genus_of(entries[row[0]][0]) != genus_of(entries[row[1]][0])]

    wrong = []
    for most in MOST_IDENTITIES:
        hits = [row for row in foreign if float(row[2]) <= most]
        (folder / "hits.tsv").write_text("".join("\t".join(row) + "\n" for row in hits))
        subprocess.run([dulse, "finish", "--quiet", "--genome", "genome.fa", "--genes", "genes.gff3", "--functions",
                        "hits.tsv", "-o", "genes.tsv"], cwd=folder, check=True)
        verdicts = collections.defaultdict(list)
        with open(folder / "genes.tsv") as table:
            for gene in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE):
                if product := gene["product"]:
                    own = entries[gene["transcript"]][0].partition(" OS=")[0]
                    verdicts[form_of(product)].append(is_wrong := not words_of(product) & words_of(own))
                    wrong += [f"{most}\t{product}\t{own}\n"] * is_wrong
        print(f"Hits of at most {most}% identity: {len({row[0] for row in hits})} of {len(known)} proteins have one")
        for form, each in sorted(verdicts.items()):
            print(f"  {form:9}{len(each):5} named, {100 * sum(each) / len(each):4.1f}% wrong")
    (folder / "wrong.tsv").write_text("".join(wrong))


if __name__ == "__main__":
    main()
