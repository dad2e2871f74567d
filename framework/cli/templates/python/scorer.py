import numpy as np

import dulse


class Scorer(dulse.Scorer):
    """A reward for a match, and a cost for a mismatch."""

    # Default, summary, minimum, maximum.
    match = dulse.parameter(1.5, "The reward for equal bases.", 0, 100)
    mismatch = dulse.parameter(1.5, "The cost of unequal bases.", 0, 100)

    def table(self, query: dulse.Query) -> dulse.Table:
        # In bits: a row for each genome base and a column for each query base, both in the order A, C, G, T, N.
        scores = np.full((5, 5), -self.mismatch)
        np.fill_diagonal(scores[:4, :4], self.match)
        return dulse.Table(scores, columns=query.bases, insertion=2.25, deletion=2.25, gap_opening=4)
