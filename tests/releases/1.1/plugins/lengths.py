import dulse


class Lengths(dulse.Output):
    """Each model's number of exons and protein length."""

    def begin(self, run: dulse.Run) -> None:
        print("model", "exons", "residues", sep="\t", file=self.file)

    def write_gene(self, gene: dulse.Gene) -> None:
        for model in gene.models:
            print(model.id, len(model.exons), len(model.protein), sep="\t", file=self.file)
