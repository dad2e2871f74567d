// Scorers in C++. A scorer is a plugin class (see plugin.hpp) with the member
//
//     dulse::sdk::Table table(const dulse::sdk::Query& query) const;
#pragma once

#include <cmath>
#include <memory>
#include <vector>

#include <dulse/sdk/plugin.hpp>

namespace dulse::sdk {

using Query = dulse_query;

/// Gap costs in bits: a run of k query bases alone costs `opening + k * insertion`.
struct GapCosts {
    double insertion = 0;
    double deletion = 0;
    double opening = 0;
    double frameshift = 0;
};

/// A `dulse_table` that owns its arrays; plugin.h explains the members.
struct Table {
    std::int32_t word_length = 1;
    std::int32_t column_count = 0;
    /// Shared, so that a scorer can hand out one large matrix for every query.
    std::shared_ptr<const std::vector<std::int32_t>> scores;
    std::vector<std::uint32_t> columns;
    std::int32_t denominator = 1;
    std::int32_t insertion = 0;
    std::int32_t deletion = 0;
    std::int32_t gap_opening = 0;
    std::int32_t frameshift = 0;

    /// Bits as a numerator over `denominator`, rounded.
    [[nodiscard]] std::int32_t scaled(double bits) const {
        if (!(std::abs(bits) * denominator <= DULSE_MAX_SCORE)) {
            throw std::range_error("the score " + std::to_string(bits) + " is out of range");
        }
        return static_cast<std::int32_t>(std::lround(bits * denominator));
    }

    void set_gaps(const GapCosts& gaps) {
        insertion = scaled(gaps.insertion);
        deletion = scaled(gaps.deletion);
        gap_opening = scaled(gaps.opening);
        frameshift = scaled(gaps.frameshift);
    }
};

/// The table of a substitution matrix: `score(genome_base, query_base)` gives bits, rounded to 1/`denominator`.
template <class Score>
[[nodiscard]] Table substitution_table(const Query& query, const GapCosts& gaps, Score score,
                                       std::int32_t denominator = 100) {
    Table table;
    table.denominator = denominator;
    table.column_count = DULSE_BASE_COUNT;
    table.columns.assign(query.bases, query.bases + query.length);
    table.set_gaps(gaps);
    auto scores = std::make_shared<std::vector<std::int32_t>>();
    for (Base genome_base = 0; genome_base < DULSE_BASE_COUNT; ++genome_base) {
        for (Base query_base = 0; query_base < DULSE_BASE_COUNT; ++query_base) {
            scores->push_back(table.scaled(score(genome_base, query_base)));
        }
    }
    table.scores = std::move(scores);
    return table;
}

namespace detail {

inline void check_shape(const Table& table, const Query& query) {
    std::int64_t cells = table.column_count;
    for (int base = 0; base < table.word_length && base < DULSE_MAX_WORD_LENGTH; ++base) cells *= DULSE_BASE_COUNT;
    if (!table.scores || std::ssize(*table.scores) != cells) {
        throw std::logic_error("its table needs a score for each symbol and column");
    }
    if (std::ssize(table.columns) != query.length) {
        throw std::logic_error("its table needs a column for each query position");
    }
}

template <class Scorer>
bool build_table(const void* instance, const dulse_query* query, dulse_table* view, dulse_error* error) {
    return guarded(error, [&] {
        auto table = std::make_unique<Table>(static_cast<const Scorer*>(instance)->table(*query));
        check_shape(*table, *query);
        view->word_length = table->word_length;
        view->column_count = table->column_count;
        view->scores = table->scores->data();
        view->columns = table->columns.data();
        view->denominator = table->denominator;
        view->insertion = table->insertion;
        view->deletion = table->deletion;
        view->gap_opening = table->gap_opening;
        view->frameshift = table->frameshift;
        view->owner = table.release();
    });
}

inline void release_table(const void* /*instance*/, dulse_table* view) { delete static_cast<Table*>(view->owner); }

}  // namespace detail

/// The descriptor of a scorer class, for DULSE_EXPORT.
template <class Scorer>
const dulse_descriptor* scorer() {
    static constexpr dulse_scorer calls{sizeof calls, detail::build_table<Scorer>, detail::release_table};
    static const dulse_descriptor descriptor = [] {
        dulse_descriptor described = detail::describe<Scorer>(DULSE_KIND_SCORER);
        described.scorer = &calls;
        return described;
    }();
    return &descriptor;
}

}  // namespace dulse::sdk
