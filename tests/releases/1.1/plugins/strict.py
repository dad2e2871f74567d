import numpy as np

import dulse


class Strict(dulse.Filter):
    """Rewards G as an intron's fifth base, and drops short proteins."""

    residues = dulse.parameter(100, "The shortest protein to keep.")

    def weigh_sites(self, locus: dulse.Locus, sites: dulse.Sites) -> dulse.Weights:
        has_g = locus.bases_at(sites.position + 4) == dulse.G
        return np.where((sites.kind == dulse.DONOR) & has_g, 2, 0)

    def weigh_model(self, model: dulse.Model) -> float:
        return dulse.DROP if len(model.protein) < self.residues else 0
