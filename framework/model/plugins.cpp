#include <dulse/model/plugins.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <memory>
#include <utility>

#include <fmt/format.h>

#include <dulse/sdk/filter.hpp>

namespace dulse {
namespace {

[[noreturn]] void fail(const Scorer& scorer, std::string_view cause) {
    throw PluginError(fmt::format("scorer \"{}\": {}", scorer.name, cause));
}

[[noreturn]] void fail(const Filter& filter, std::string_view cause) {
    throw PluginError(fmt::format("filter \"{}\": {}", filter.name, cause));
}

/// Makes a call that ends in a `dulse_error*`, and throws if it fails in any way.
template <class Calls, class Call, class... Arguments>
void call(const Plugin<Calls>& plugin, Call function, Arguments... arguments) {
    dulse_error error;
    error.message[0] = '\0';
    bool succeeded = false;
    try {
        succeeded = function(plugin.instance, arguments..., &error);
    } catch (const std::exception& fault) {
        fail(plugin, fmt::format("it let an exception escape: {}", fault.what()));
    } catch (...) {
        fail(plugin, "it let an exception escape");
    }
    if (succeeded) return;
    const std::string_view message(error.message, strnlen(error.message, sizeof error.message));
    fail(plugin, message.empty() ? "it failed without a message" : message);
}

void check_range(const Scorer& scorer, std::string_view what, std::int64_t value, std::int64_t least,
                 std::int64_t most) {
    if (value < least || value > most) {
        fail(scorer, fmt::format("its table has {} of {}, outside the range {} to {}", what, value, least, most));
    }
}

template <class Number>
void check_all(const Scorer& scorer, std::string_view what, const std::vector<Number>& values, std::int64_t least,
               std::int64_t most) {
    for (const Number value : values) {
        if (value < least || value > most) check_range(scorer, what, value, least, most);
    }
}

std::int32_t symbol_count(std::int32_t word_length) {
    return word_length == 0 ? 1 : DULSE_BASE_COUNT * symbol_count(word_length - 1);
}

constexpr auto is_in_range = [](float weight) { return std::abs(weight) <= DULSE_MAX_WEIGHT; };

void check_weight(const Filter& filter, float weight) {
    if (!is_in_range(weight)) [[unlikely]] {
        fail(filter, fmt::format("it gave a weight of {0}, outside the range -{1} to {1}", weight, DULSE_MAX_WEIGHT));
    }
}

void check_weights(const Filter& filter, const std::vector<float>& weights) {
    // Counting has no branch, so it is done in vectors.
    if (std::ranges::count_if(weights, is_in_range) == std::ssize(weights)) return;
    for (const float weight : weights) check_weight(filter, weight);
}

void check_verdict(const Filter& filter, dulse_verdict earlier, dulse_verdict verdict) {
    check_weight(filter, verdict.weight);
    if (earlier.dropped && !verdict.dropped) fail(filter, "it undid an earlier filter's drop");
}

template <class Call, class Item, class... Context>
void weigh_by(const Filter& filter, Call function, std::span<const Item> items, std::vector<dulse_verdict>& verdicts,
              Context... context) {
    if (items.empty() || function == nullptr) return;
    const std::vector<dulse_verdict> earlier = verdicts;
    call(filter, function, context..., items.data(), verdicts.data(), items.size());
    for (std::size_t index = 0; index < verdicts.size(); ++index)
        check_verdict(filter, earlier[index], verdicts[index]);
}

template <class Call, class Item, class... Context>
std::vector<dulse_verdict> weigh(const std::vector<Filter>& filters, Call dulse_filter::* member,
                                 std::span<const Item> items, Context... context) {
    std::vector<dulse_verdict> verdicts(items.size());
    for (const Filter& filter : filters) weigh_by(filter, filter.calls.*member, items, verdicts, context...);
    return verdicts;
}

/// Takes one filter's votes. It is called from the plugin, so a fault waits here until that has returned.
struct Ballot {
    static void take(void* ballot, const dulse_vote* vote) {
        auto& self = *static_cast<Ballot*>(ballot);
        self.is_spoilt = self.is_spoilt || !sdk::detail::guarded(&self.fault, [&] { self.add(vote); });
    }

    void add(const dulse_vote* vote) {
        const auto require = [](bool holds, const char* flaw) {
            if (!holds) throw PluginError(fmt::format("it gave a vote {}", flaw));
        };
        require(vote != nullptr && vote->size >= offsetof(dulse_vote, weight) + sizeof vote->weight,
                "whose `size` is not set");
        require(vote->exons != nullptr && vote->exon_count > 0, "without exons");
        require(vote->phase >= 0 && vote->phase < 3, "whose phase is not 0, 1 or 2");
        require(vote->weight >= 0 && vote->weight <= 1, "whose weight is outside the range 0 to 1");
        const std::span exons(vote->exons, vote->exon_count);
        require(exons.front().begin >= 0 && exons.back().end <= length, "that reaches outside the locus");
        for (std::int64_t last_end = -1; const dulse_span exon : exons) {
            require(last_end < exon.begin && exon.begin < exon.end, "whose exons are empty, touch or do not ascend");
            last_end = exon.end;
        }
        votes.push_back({filter,
                         {exons.begin(), exons.end()},
                         vote->phase,
                         vote->has_start_codon,
                         vote->has_stop_codon,
                         vote->weight});
    }

    std::vector<FilterVote>& votes;
    std::size_t filter = 0;
    std::int64_t length = 0;
    bool is_spoilt = false;
    dulse_error fault{};
};

}  // namespace

Table build_table(const Scorer& scorer, const dulse_query& query) {
    dulse_table given{};
    given.size = sizeof given;
    call(scorer, scorer.calls.build_table, &query, &given);
    const auto release = [&](dulse_table* table) {
        if (scorer.calls.release_table != nullptr) scorer.calls.release_table(scorer.instance, table);
    };
    const std::unique_ptr<dulse_table, decltype(release)> releaser(&given, release);

    check_range(scorer, "a word length", given.word_length, 1, DULSE_MAX_WORD_LENGTH);
    check_range(scorer, "a column count", given.column_count, 1, INT32_MAX / symbol_count(given.word_length));
    check_range(scorer, "a denominator", given.denominator, 1, DULSE_MAX_SCORE);
    for (const std::int32_t cost : {given.insertion, given.deletion, given.gap_opening, given.frameshift}) {
        check_range(scorer, "a gap cost", cost, 0, DULSE_MAX_SCORE);
    }
    if (given.scores == nullptr || (given.columns == nullptr && query.length > 0)) {
        fail(scorer, "its table lacks its scores or its columns");
    }
    Table table{.word_length = given.word_length,
                .column_count = given.column_count,
                .scores = {given.scores, given.scores + symbol_count(given.word_length) * given.column_count},
                .columns = {given.columns, given.columns + query.length},
                .denominator = given.denominator,
                .insertion = given.insertion,
                .deletion = given.deletion,
                .gap_opening = given.gap_opening,
                .frameshift = given.frameshift};
    check_all(scorer, "a score", table.scores, -DULSE_MAX_SCORE, DULSE_MAX_SCORE);
    check_all(scorer, "a column index", table.columns, 0, table.column_count - 1);
    return table;
}

void append_symbols(std::span<const io::Base> bases, std::size_t from, std::int32_t word_length,
                    std::vector<core::Symbol>& symbols) {
    const auto fresh = bases.subspan(from);
    symbols.insert(symbols.end(), fresh.begin(), fresh.end());
    if (word_length == 1) return;
    static_assert(DULSE_MAX_WORD_LENGTH == 3);
    const int second_place = DULSE_BASE_COUNT;
    const int third_place = word_length > 2 ? DULSE_BASE_COUNT * DULSE_BASE_COUNT : 0;
    int previous = from >= 1 ? bases[from - 1] : io::unknown_base;
    int earlier = from >= 2 ? bases[from - 2] : io::unknown_base;
    for (core::Symbol& symbol : std::span(symbols).last(fresh.size())) {
        const int base = symbol;
        symbol = static_cast<core::Symbol>(base + previous * second_place + earlier * third_place);
        earlier = std::exchange(previous, base);
    }
}

std::vector<dulse_verdict> Filters::weigh_sites(const dulse_locus& locus, std::span<const dulse_site> sites) const {
    return weigh(filters_, &dulse_filter::weigh_sites, sites, &locus);
}

std::vector<dulse_verdict> Filters::weigh_exons(const dulse_locus& locus,
                                                std::span<const dulse_exon_candidate> exons) const {
    return weigh(filters_, &dulse_filter::weigh_exons, exons, &locus);
}

std::vector<dulse_verdict> Filters::weigh_junctions(const dulse_locus& locus,
                                                    std::span<const dulse_span> introns) const {
    return weigh(filters_, &dulse_filter::weigh_junctions, introns, &locus);
}

std::vector<dulse_verdict> Filters::weigh_intron_lengths(std::span<const std::int64_t> lengths) const {
    return weigh(filters_, &dulse_filter::weigh_intron_lengths, lengths);
}

std::vector<dulse_verdict> Filters::weigh_starts(const dulse_locus& locus,
                                                 std::span<const std::int64_t> positions) const {
    return weigh(filters_, &dulse_filter::weigh_starts, positions, &locus);
}

std::vector<float> Filters::weigh_codons(const dulse_locus& locus) const {
    std::vector<float> weights(locus.span.end - locus.span.begin);
    for (const Filter& filter : filters_) {
        if (weights.empty() || filter.calls.weigh_codons == nullptr) continue;
        call(filter, filter.calls.weigh_codons, &locus, weights.data());
        check_weights(filter, weights);
    }
    return weights;
}

BaseWeights Filters::weigh_bases(const dulse_locus& locus) const {
    if (locus.span.end == locus.span.begin || !have(&dulse_filter::weigh_bases)) return {};
    BaseWeights weights;
    const std::array arrays{&weights.donors, &weights.acceptors, &weights.starts,
                            &weights.stops,  &weights.codons,    &weights.introns};
    for (std::vector<float>* array : arrays) array->resize(locus.span.end - locus.span.begin);
    bool given = false;
    for (const Filter& filter : filters_) {
        if (filter.calls.weigh_bases == nullptr) continue;
        dulse_base_weights view{
            sizeof view,          weights.donors.data(), weights.acceptors.data(), weights.starts.data(),
            weights.stops.data(), weights.codons.data(), weights.introns.data(),   given};
        call(filter, filter.calls.weigh_bases, &locus, &view);
        if (given && !view.given) fail(filter, "it cleared `given`, which an earlier filter had set");
        given = view.given;
        if (!given) continue;
        for (const std::vector<float>* array : arrays) check_weights(filter, *array);
    }
    if (!given) return {};
    return weights;
}

std::vector<FilterVote> Filters::votes_for(const dulse_locus& locus) const {
    std::vector<FilterVote> votes;
    for (std::size_t index = 0; index < filters_.size(); ++index) {
        const Filter& filter = filters_[index];
        if (filter.calls.add_votes == nullptr) continue;
        Ballot ballot{.votes = votes, .filter = index, .length = locus.span.end - locus.span.begin};
        call(filter, filter.calls.add_votes, &locus, Ballot::take, &ballot);
        if (ballot.is_spoilt) fail(filter, ballot.fault.message);
    }
    return votes;
}

std::vector<dulse_verdict> Filters::weigh_coding_exons(const dulse_locus& locus,
                                                       std::span<const dulse_coding_exon> exons) const {
    std::vector<dulse_verdict> verdicts(exons.size());
    std::vector<dulse_exon_candidate> bare;
    for (const Filter& filter : filters_) {
        if (filter.calls.weigh_coding_exons != nullptr) {
            weigh_by(filter, filter.calls.weigh_coding_exons, exons, verdicts, &locus);
        } else if (filter.calls.weigh_exons != nullptr) {
            while (bare.size() < exons.size()) bare.push_back({.span = exons[bare.size()].span});
            weigh_by(filter, filter.calls.weigh_exons, std::span<const dulse_exon_candidate>(bare), verdicts, &locus);
        }
    }
    return verdicts;
}

dulse_verdict Filters::weigh_model(const char* sequence_name, io::Strand strand, const dulse_model& model) const {
    dulse_verdict verdict{};
    for (const Filter& filter : filters_) {
        if (filter.calls.weigh_model == nullptr) continue;
        const dulse_verdict earlier = verdict;
        call(filter, filter.calls.weigh_model, sequence_name, static_cast<std::int32_t>(strand), &model, &verdict);
        check_verdict(filter, earlier, verdict);
    }
    return verdict;
}

void Filters::learn(std::span<const dulse_example> examples) {
    for (const Filter& filter : filters_) {
        if (filter.calls.learn != nullptr) call(filter, filter.calls.learn, examples.data(), examples.size());
    }
}

void Filters::learn_genes(const dulse_training& training) {
    const bool is_first = !std::exchange(has_seen_genes_, true);
    for (const Filter& filter : filters_) {
        if (filter.calls.learn_genes != nullptr) {
            call(filter, filter.calls.learn_genes, &training);
        } else if (is_first && filter.calls.learn != nullptr) {
            const std::vector<dulse_example> introns = sdk::introns_of(training);
            call(filter, filter.calls.learn, introns.data(), introns.size());
        }
    }
}

}  // namespace dulse
