#include <dulse/core/seaweed/text_comber.hpp>

#include <numeric>

#include <dulse/core/seaweed/concatenation.hpp>

namespace dulse::core {

TextComber::TextComber(Symbols text, const ScoreTable& query) {
    grid_.reset(query);
    grid_.text.assign(text.begin(), text.end());
    grid_.check_symbols();

    // The blow-up holds for the whole table, so that matrices of different texts can be multiplied.
    Alphabet alphabet{};
    std::fill_n(alphabet.begin(), grid_.symbol_count(), true);
    const BlowUp blow_up = BlowUp::of(grid_, alphabet);
    blow_up.require(grid_);
    comber_.reset(grid_, blow_up);
    mirror_.mirror(grid_);
    mirror_comber_.reset(mirror_, blow_up, Comber::Matching::last);
    scale_ = {query.query_length(), blow_up.factor, blow_up.unit, query.insertion, query.deletion};
}

ImplicitMatrix TextComber::identity() const {
    Permutation seaweeds(seaweed_count(0));
    std::iota(seaweeds.begin(), seaweeds.end(), 0);
    return {scale_, 0, std::move(seaweeds)};
}

ImplicitMatrix TextComber::append(const ImplicitMatrix& matrix, Interval rows) {
    return {scale_, matrix.text_length_ + rows.length(), comber_.comb_on(matrix.seaweeds_, rows)};
}

ImplicitMatrix TextComber::prepend(Interval rows, const ImplicitMatrix& matrix) {
    return {scale_, matrix.text_length_ + rows.length(),
            turned(mirror_comber_.comb_on(turned(matrix.seaweeds_), grid_.mirrored(rows)))};
}

}  // namespace dulse::core
