"""usage: feature_table.py < GENES.ncbi.gff3 > GENOME.tbl

Turns the ncbi output into NCBI's five-column feature table, since Debian's tbl2asn reads no GFF3. It adds nothing:
each line becomes a feature, and each attribute that is not GFF3's own a qualifier.
"""

import sys
from urllib.parse import unquote

NO_QUALIFIERS = {"ID", "Parent", "Name", "partial", "start_range", "end_range"}
KEYS = {"transcript": "misc_RNA", "primary_transcript": "precursor_RNA"}
QUALIFIERS = {"Note": "note", "Dbxref": "db_xref", "Ontology_term": "db_xref", "ec_number": "EC_number"}

Line = tuple[list[str], dict[str, str]]


def print_feature(key: str, pieces: list[Line], attributes: dict[str, str]) -> None:
    reverse = pieces[0][0][6] == "-"
    pieces = pieces[::-1] if reverse else pieces
    for number, (columns, own) in enumerate(pieces):
        ends = [(columns[3], "start_range" in own), (columns[4], "end_range" in own)]
        (first, open_5), (last, open_3) = ends[::-1] if reverse else ends
        print("<" * open_5 + first, ">" * open_3 + last, *([] if number else [KEYS.get(key, key)]), sep="\t")
    if key == "CDS":
        print(f"\t\t\tcodon_start\t{int(pieces[0][0][7]) + 1}")
    for name, values in attributes.items():
        if name not in NO_QUALIFIERS:
            for value in values.split(","):
                qualifier = name if name == "pseudo" else f"{QUALIFIERS.get(name, name)}\t{unquote(value)}"
                print(f"\t\t\t{qualifier}")


def main() -> None:
    features: dict[str, list[Line]] = {}
    exons: dict[str, list[Line]] = {}
    for text in sys.stdin:
        if not text.startswith("#"):
            columns = text.rstrip("\n").split("\t")
            attributes = dict(pair.split("=", 1) for pair in columns[8].split(";"))
            table, key = (exons, "Parent") if columns[2] == "exon" else (features, "ID")
            table.setdefault(attributes[key], []).append((columns, attributes))
    sequence = None
    for name, lines in features.items():
        columns, attributes = lines[0]
        if columns[0] != sequence:
            sequence = columns[0]
            print(">Feature", sequence)
        print_feature(columns[2], exons.get(name, lines), attributes)


if __name__ == "__main__":
    main()
