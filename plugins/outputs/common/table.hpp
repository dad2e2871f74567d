// Tables with tabs between their cells, for spreadsheets, R and pandas.
#pragma once

#include <string>
#include <string_view>

#include <dulse/outputs/file.hpp>
#include <dulse/outputs/transcript.hpp>

namespace dulse::outputs {

/// An apostrophe keeps a spreadsheet from taking the text for a formula, or for the start of a quotation.
[[nodiscard]] inline std::string cell(std::string_view text) {
    static constexpr Reserved reserved("");
    const bool risky = text.find_first_of("=+-@\"' ") == 0;
    return (risky ? "'" : "") + percent_encode(text, reserved);
}

/// A negative figure stands for none.
[[nodiscard]] inline std::string cell(Decimal figure) { return figure.value < 0 ? "" : concatenate(figure); }

class TableOutput : public TextOutput {
public:
    using TextOutput::TextOutput;

protected:
    /// Each with a tab after it.
    void write_cells(const auto&... cells) { (write(cells, '\t'), ...); }

    void write_place(const sdk::Gene& gene, sdk::Span span) {
        write_cells(cell(sequence_of(gene).name), span.begin + 1, span.end, strand_sign(gene));
    }

    /// Its name, file, identity and description, without a tab after the last.
    void write_best_query(const sdk::Model& model) {
        const dulse_supporter best = model.supporter_count == 0 ? dulse_supporter{"", "", "", -1} : *model.supporters;
        write_cells(cell(best.name), cell(best.file), cell(fraction(best.identity)));
        write(cell(best.description));
    }
};

}  // namespace dulse::outputs
