import numpy as np

import dulse


class Edited(dulse.Scorer):
    """Forgives A-to-I editing."""

    edit = dulse.parameter(0.5, "The cost of G in the transcript for A in the genome.", minimum=0, maximum=100)

    def table(self, query: dulse.Query) -> dulse.Table:
        scores = np.full((5, 5), -2.0)  # A row for each genome base and a column for each query base: A, C, G, T, N.
        np.fill_diagonal(scores[:4, :4], 1.5)
        scores[dulse.A, dulse.G] = -self.edit
        return dulse.Table(scores, columns=query.bases, insertion=2, deletion=2, gap_opening=5)
