#include <dulse/genes/fit/example.hpp>

#include <cmath>
#include <iterator>

#include <fmt/format.h>

#include <dulse/io/text/fields.hpp>
#include <dulse/io/text/versioned.hpp>

namespace dulse::genes::fitting {
namespace {

// Each line begins with what it is, and belongs to the last one of the kind above it here:
//   formula NAME NETWORK SHARPNESS CERTAINTY MARGIN
//     term NAME SIGN
//     example KNOWN_GENES
//       piece TRUTH ENDS [TERM AMOUNT]...
//       arc FROM TO PIECE+1
//   end
constexpr io::FileFormat format{"dulse-examples", 1, "file of examples"};

class ExampleReader {
public:
    explicit ExampleReader(io::LineReader& lines) : lines_(lines) {}

    std::vector<ExampleSet> read() {
        format.read_first_line(lines_);
        while (const std::optional<std::string_view> line = lines_.next()) {
            rest_ = *line;
            const std::string_view kind = io::take_word(rest_);
            if (kind == "end") return std::move(sets_);
            read_line(kind);
        }
        format.fail_as_cut_short(lines_);
    }

private:
    void read_line(std::string_view kind) {
        constexpr int largest = 1 << 30;
        if (kind == "formula") {
            sets_.push_back({{std::string(io::take_word(rest_)),
                              static_cast<Network>(below(2)),
                              {},
                              {number(), number(), number()}}});
        } else if (kind == "term") {
            last(sets_).formula.terms.push_back({std::string(io::take_word(rest_)), static_cast<Term::Sign>(below(4))});
        } else if (kind == "example") {
            last(sets_).examples.push_back({below(largest), {.node_count = 1}});
        } else if (kind == "piece") {
            read_piece(last(last(sets_).examples));
        } else if (kind == "arc") {
            read_arc(last(last(sets_).examples));
        } else {
            lines_.fail(io::quote(kind) + " begins no line of such a file");
        }
    }

    void read_piece(Example& example) {
        const auto truth = static_cast<Example::Piece::Truth>(below(3));
        const auto ends = static_cast<std::uint8_t>(below(3));
        while (!rest_.empty()) {
            const auto term = static_cast<std::uint32_t>(below(std::ssize(sets_.back().formula.terms)));
            example.amounts.push_back({term, static_cast<float>(number())});
        }
        example.pieces.push_back({truth, ends, static_cast<std::uint32_t>(example.amounts.size())});
    }

    /// Pieces come first, and each has at most three nodes of its own.
    void read_arc(Example& example) {
        decoding::Graph& graph = example.graph;
        const std::int64_t most_nodes = 3 * std::ssize(example.pieces) + 3;
        const decoding::Arc arc{below(most_nodes), below(most_nodes), below(std::ssize(example.pieces) + 1) - 1};
        if (arc.to <= arc.from || (!graph.arcs.empty() && arc.from < graph.arcs.back().from)) {
            lines_.fail("this arc is out of order");
        }
        graph.arcs.push_back(arc);
        graph.node_count = std::max(graph.node_count, arc.to + 1);
    }

    double number() {
        constexpr double largest = 1e9;
        const double value = io::take_number(rest_, lines_);
        if (std::abs(value) > largest) lines_.fail("a number is out of range");
        return value;
    }

    std::int32_t below(std::int64_t bound) {
        const double value = number();
        if (value < 0 || value >= static_cast<double>(bound)) lines_.fail("a number is out of range");
        return static_cast<std::int32_t>(value);
    }

    template <class Item>
    Item& last(std::vector<Item>& items) const {
        if (items.empty()) lines_.fail("this line comes before what it belongs to");
        return items.back();
    }

    io::LineReader& lines_;
    std::string_view rest_;
    std::vector<ExampleSet> sets_;
};

}  // namespace

void Example::add_piece(Piece::Truth truth, int ends, std::span<const double> all) {
    constexpr double negligible = 1e-4;
    for (std::uint32_t term = 0; term < all.size(); ++term) {
        if (std::abs(all[term]) > negligible) amounts.push_back({term, static_cast<float>(all[term])});
    }
    pieces.push_back({truth, static_cast<std::uint8_t>(ends), static_cast<std::uint32_t>(amounts.size())});
}

void Example::add_choice(bool is_right, std::span<const double> all) {
    const auto piece = static_cast<std::int32_t>(pieces.size());
    add_piece(is_right ? Piece::right : Piece::wrong, 2, all);
    graph.arcs.insert(graph.arcs.end(), {{piece, piece + 1}, {piece, piece + 1, piece}});
    graph.node_count = piece + 2;
    known_genes += is_right ? 1 : 0;
}

std::string text_of(std::span<const ExampleSet> sets) {
    std::string text = format.first_line();
    const auto out = std::back_inserter(text);
    for (const auto& [formula, examples] : sets) {
        fmt::format_to(out, "formula {} {} {} {} {}\n", formula.name, static_cast<int>(formula.network),
                       formula.manner.sharpness, formula.manner.certainty, formula.manner.margin);
        for (const Term& term : formula.terms)
            fmt::format_to(out, "term {} {}\n", term.name, static_cast<int>(term.sign));
        for (const Example& example : examples) {
            fmt::format_to(out, "example {}\n", example.known_genes);
            for (std::size_t index = 0; const Example::Piece& piece : example.pieces) {
                fmt::format_to(out, "piece {} {}", static_cast<int>(piece.truth), piece.ends);
                for (const auto [term, amount] : example.amounts_of(index++))
                    fmt::format_to(out, " {} {:.5g}", term, amount);
                text += '\n';
            }
            for (const auto [from, to, piece] : example.graph.arcs)
                fmt::format_to(out, "arc {} {} {}\n", from, to, piece + 1);
        }
    }
    return text + "end\n";
}

std::vector<ExampleSet> read_examples(io::LineReader& lines) { return ExampleReader(lines).read(); }

}  // namespace dulse::genes::fitting
