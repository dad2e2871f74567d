"""usage: flat_file.py FILE.gbk|FILE.embl GENOME.fa

Reads a flat file with Biopython, which must not warn. The bases must be the genome's, and each CDS must translate as it
says. Prints each feature's key, location and qualifiers.
"""

import sys
import warnings

from Bio import SeqIO  # type: ignore[import]


def main() -> None:
    warnings.simplefilter("error")
    path, genome_path = sys.argv[1:]
    with open(path) as flat, open(genome_path) as fasta:
        records = list(SeqIO.parse(flat, "embl" if path.endswith(".embl") else "genbank"))
        genome = [(record.id, str(record.seq).upper()) for record in SeqIO.parse(fasta, "fasta") if record.seq]
    assert [(record.id, str(record.seq)) for record in records] == genome, "the bases differ"
    for record in records:
        for feature in record.features:
            qualifiers = feature.qualifiers
            if feature.type == "CDS" and "transl_except" not in qualifiers:
                bases = feature.extract(record.seq)[int(qualifiers["codon_start"][0]) - 1:]
                protein = bases[:len(bases) // 3 * 3].translate(qualifiers.get("transl_table", ["1"])[0]).rstrip("*")
                assert protein == qualifiers["translation"][0], f"{qualifiers['note']} translates otherwise"
            said = " ".join(f"{key}={'|'.join(values)}" for key, values in qualifiers.items())
            print(record.id, feature.type, str(feature.location).replace(" ", ""), said)


if __name__ == "__main__":
    main()
