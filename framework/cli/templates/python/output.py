import dulse


class Output(dulse.Output):
    """A line for each intron: sequence, start, end, model and motif."""

    extensions = [".new-plugin"]

    def write_gene(self, gene: dulse.Gene) -> None:
        for model in gene.models:
            for intron in model.introns:
                print(gene.sequence, intron.begin, intron.end, model.id, intron.motif, sep="\t", file=self.file)
