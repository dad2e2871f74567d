// What a fit learns from: choices whose right answer is known, and the file that a run saves them in.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include <dulse/genes/lattice/graph.hpp>
#include <dulse/genes/weights.hpp>

namespace dulse::genes::fitting {

/// How `loss_of` counts.
struct Manner {
    double sharpness = 1;  ///< The factor on all scores. Above 1, the best path counts for more than the others.
    double certainty = 0;  ///< Bits by which a right piece is helped on, and a wrong one held back.
    double margin = 0;     ///< Bits by which it should win.
};

/// Terms that are fitted together.
struct Formula {
    std::string name;
    Network network = Network::absent;
    std::vector<Term> terms;
    Manner manner;
};

/// The paths of a graph, of which some are right.
struct Example {
    struct Amount {
        std::uint32_t term = 0;
        float amount = 0;
    };

    struct Piece {
        enum Truth : std::uint8_t { wrong, right, unknown };

        Truth truth = unknown;
        std::uint8_t ends = 0;  ///< The ends of a gene that it has.
        std::uint32_t amounts_end = 0;
    };

    std::int64_t known_genes = 0;
    decoding::Graph graph;
    std::vector<Piece> pieces;
    std::vector<Amount> amounts;  ///< Those of each piece in turn, but for zeros.

    /// With an amount for each term.
    void add_piece(Piece::Truth truth, int ends, std::span<const double> all);

    /// Lengthens the graph by a choice between this piece and nothing.
    void add_choice(bool is_right, std::span<const double> all);

    [[nodiscard]] std::span<const Amount> amounts_of(std::size_t piece) const {
        return std::span(amounts)
            .first(pieces[piece].amounts_end)
            .subspan(piece == 0 ? 0 : pieces[piece - 1].amounts_end);
    }
};

struct ExampleSet {
    Formula formula;
    std::vector<Example> examples;
};

[[nodiscard]] std::string text_of(std::span<const ExampleSet> sets);
[[nodiscard]] std::vector<ExampleSet> read_examples(io::LineReader& lines);

}  // namespace dulse::genes::fitting
