#include <dulse/core/problem/grid.hpp>

#include <string>

namespace dulse::core {

void Grid::reset(const ScoreTable& query) {
    if (query.insertion < 0 || query.deletion < 0) throw std::invalid_argument("a gap cost is negative");
    std::int64_t last_column = -1;
    for (const std::uint32_t column : query.columns) last_column = std::max<std::int64_t>(last_column, column);
    if (last_column >= query.column_count) {
        throw std::invalid_argument("the query names a column that its score table does not have");
    }
    text.clear();
    bounds.list.assign(1, {0, query.query_length()});
    bounds.vary = false;
    columns.assign(query.columns.begin(), query.columns.end());
    scores = query.scores;
    column_count = columns.empty() ? 0 : static_cast<std::size_t>(query.column_count);
    refund = Score{query.insertion} + query.deletion;
}

void Grid::mirror(const Grid& other) {
    text.assign(other.text.rbegin(), other.text.rend());
    columns.assign(other.columns.rbegin(), other.columns.rend());
    bounds.vary = other.bounds.vary;
    bounds.list.resize(other.bounds.list.size());
    std::transform(other.bounds.list.rbegin(), other.bounds.list.rend(), bounds.list.begin(),
                   [length = query_length()](Bound bound) { return Bound{length - bound.last, length - bound.first}; });
    scores = other.scores;
    column_count = other.column_count;
    refund = other.refund;
}

void Grid::check_symbols() const {
    Symbol highest = 0;
    for (const Symbol symbol : text) highest = std::max(highest, symbol);
    if (!text.empty() && highest >= symbol_count()) {
        throw std::invalid_argument("the score table has no row for the text's symbol " + std::to_string(highest));
    }
}

Alphabet Grid::alphabet() const {
    Alphabet symbols{};
    for (const Symbol symbol : text) symbols[symbol] = true;
    return symbols;
}

}  // namespace dulse::core
