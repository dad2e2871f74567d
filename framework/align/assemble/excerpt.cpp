#include <dulse/align/assemble/excerpt.hpp>

#include <dulse/align/assemble/tuning.hpp>
#include <dulse/align/locus/tuning.hpp>
#include <dulse/model/spans.hpp>

namespace dulse::align {

using namespace assemble_tuning;

Excerpt::Excerpt(std::span<const io::Base> bases, std::span<const Trunk> trunks, std::span<const core::Candidate> exons,
                 Table& table)
    : bases_(bases), trunks_(trunks), insertion_(table.insertion) {
    choose_omissions(exons, table);
    std::vector<Interval> covered;
    for (const core::Candidate& exon : exons) covered.push_back(exon.text);
    covered = united(std::move(covered));
    auto omission = omissions_.begin();
    for (Interval rest : covered) {
        // Two spacers part what an intron parts. The position between them has a bound that meets both neighbours'.
        const std::size_t spacer = bounds.size();
        if (!symbols.empty()) {
            symbols.resize(symbols.size() + 2);
            if (!trunks_.empty()) bounds.emplace_back();
        }
        for (; omission != omissions_.end() && omission->begin.genome < rest.end; ++omission) {
            append({rest.begin, omission->begin.genome}, table);
            bounds.pop_back();
            rest.begin = omission->end().genome;
        }
        append(rest, table);
        if (spacer > 0) bounds[spacer] = {bounds[spacer - 1].first, bounds[spacer + 1].last};
    }
    shorten_query(table);
}

void Excerpt::choose_omissions(std::span<const core::Candidate> exons, const Table& table) {
    std::vector<core::Symbol> words;
    for (const Trunk& trunk : trunks_) {
        Omission inside{{{trunk.begin.genome + kept_trunk_end, trunk.begin.query + kept_trunk_end},
                         trunk.length - 2 * kept_trunk_end}};
        if (inside.length < least_omission) continue;
        // An alignment that began or ended within reach of it would both have it and pass it over.
        const Interval reach{inside.begin.genome - tuning::slack, inside.end().genome + tuning::slack};
        const auto holds = [&](const core::Candidate& exon) {
            return exon.text.begin < reach.begin && reach.end < exon.text.end;
        };
        const auto cuts = [&](const core::Candidate& exon) {
            return exon.text.begin <= reach.end && reach.begin <= exon.text.end && !holds(exon);
        };
        if (std::ranges::none_of(exons, holds) || std::ranges::any_of(exons, cuts)) continue;
        words.clear();
        append_symbols(bases_.first(inside.end().genome), inside.begin.genome, table.word_length, words);
        for (Position at = 0; at < inside.length; ++at) {
            inside.score +=
                table.scores[words[at] * table.column_count + table.columns[inside.begin.query + at]] + table.insertion;
        }
        omissions_.push_back(inside);
    }
}

void Excerpt::append(Interval span, const Table& table) {
    pieces_.push_back(span);
    starts_.push_back(static_cast<Position>(symbols.size()));
    append_symbols(bases_.first(span.end), span.begin, table.word_length, symbols);
    if (!trunks_.empty()) append_bounds(trunks_, span, static_cast<Position>(table.columns.size()), bounds);
}

void Excerpt::shorten_query(Table& table) {
    const auto length = static_cast<Position>(table.columns.size());
    std::vector<Position> shortened(length + 1);
    query_positions.reserve(length + 1);
    auto omission = omissions_.begin();
    for (Position first = 0; first <= length; first = query_positions.back().last + 1) {
        const bool omits = omission != omissions_.end() && omission->begin.query == first;
        const Position last = omits ? omission++->end().query : first;
        const auto column = static_cast<Position>(query_positions.size());
        std::fill(&shortened[first], &shortened[last] + 1, column);
        if (last < length) table.columns[column] = table.columns[last];
        query_positions.push_back({first, last});
    }
    table.columns.resize(query_positions.size() - 1);
    for (Bound& bound : bounds) bound = {shortened[bound.first], shortened[bound.last]};
}

std::optional<Position> Excerpt::place(Position position) const {
    const auto piece = std::ranges::lower_bound(pieces_, position, {}, &Interval::end);
    if (piece == pieces_.end() || piece->begin > position) return std::nullopt;
    return starts_[piece - pieces_.begin()] + position - piece->begin;
}

core::Candidate Excerpt::place(core::Candidate exon) const {
    for (const Omission& omission : omissions_) {
        if (exon.text.begin < omission.begin.genome && omission.begin.genome < exon.text.end)
            exon.weight += omission.score;
    }
    return {{place(exon.text.begin).value(), place(exon.text.end).value()}, exon.weight};
}

Excerpt::Ends Excerpt::score_ends(core::Score end_reward, core::Score base_cost) const {
    const auto loose_end = [&](Position length, Position kept) {
        return length == 0 ? end_reward : (length - kept) * insertion_ - length * base_cost;
    };
    const auto last_column = static_cast<Position>(query_positions.size() - 1);
    const Position query_length = query_positions.back().last;
    Ends ends{std::vector<core::Score>(last_column + 1), std::vector<core::Score>(last_column + 1)};
    for (Position column = 0; column <= last_column; ++column) {
        ends.opening[column] = loose_end(query_positions[column].last, column);
        ends.closing[column] = loose_end(query_length - query_positions[column].first, last_column - column);
    }
    return ends;
}

}  // namespace dulse::align
