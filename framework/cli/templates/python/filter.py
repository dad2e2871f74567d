import numpy as np

import dulse


class Filter(dulse.Filter):
    """A cost for short exons."""

    # Default, summary, minimum, maximum.
    shorter_than = dulse.length(10, "An exon below this length is short.", 1, 1_000_000)
    cost = dulse.parameter(5.0, "What a short exon costs, in bits.", 0, 1000)

    def weigh_exons(self, locus: dulse.Locus, exons: dulse.Exons) -> dulse.Weights:
        # A weight for each exon of the batch. The weight dulse.DROP would drop it.
        return np.where(exons.length < self.shorter_than, -self.cost, 0)

    def weigh_model(self, model: dulse.Model) -> float:
        # A finished alignment, or a predicted transcript. This drops those that are no longer than a short exon.
        return dulse.DROP if model.exons[-1].end - model.exons[0].begin < self.shorter_than else 0
