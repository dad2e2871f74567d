#include <dulse/align/locate/scan.hpp>

#include <dulse/align/locate/extension.hpp>
#include <dulse/align/locate/tuning.hpp>

#include <algorithm>
#include <bit>

namespace dulse::align {
namespace {

constexpr std::int32_t block_length = 2048;  // positions looked up together, so that their cache misses overlap
constexpr std::int32_t lead = 48;            // bases before a block that its seeds and their contexts reach

/// Grows the seed at `genome[at]` and `query_base(from)` both ways. The anchor is empty if the seed was no match.
template <class QueryBase>
Anchor grow(std::span<const io::Base> genome, std::int32_t at, QueryBase query_base, std::int32_t query_length,
            std::int32_t from, const SeedShape& shape) {
    const auto net_match = [&](std::int32_t offset) {
        const io::Base base = genome[at + offset];
        return 2 * static_cast<Points>((base == query_base(from + offset)) & (base != io::unknown_base)) - 1;
    };
    const std::int32_t span = shape.span();
    std::int32_t score = 0;
    for (std::int32_t offset = 0; offset < span; ++offset) {
        if (shape.must_match(offset) && net_match(offset) < 0) return {};
        score += net_match(offset);
    }
    const std::int32_t ahead = std::min(static_cast<std::int32_t>(genome.size()) - at, query_length - from) - span;
    const Extension left =
        extend_while_good(std::min(at, from), tuning::x_drop, [&](std::int32_t step) { return net_match(-1 - step); });
    const Extension right =
        extend_while_good(ahead, tuning::x_drop, [&](std::int32_t step) { return net_match(span + step); });
    const std::int32_t length = left.length + span + right.length;
    return {.genome = at - left.length,
            .query = from - left.length,
            .length = length,
            .score = (left.score + score + right.score) * points_per_net_match};
}

/// Whether 32 bases repeat with a period of 1 to 4. Such words match all over a genome and say nothing.
bool is_simple(Word word) {
    const auto repeats = [word](unsigned period) {
        return count_mismatches(word >> (2 * period), word & ~Word{0} >> (2 * period)) <= tuning::simple_mismatches;
    };
    return repeats(3) || repeats(4);
}

}  // namespace

void list_seeds(const IndexedQuery& query, const SeedShape& shape, std::int64_t stride, std::vector<QuerySeed>& seeds) {
    const auto length = std::ssize(query.bases);
    std::vector<Word> words(1 + length + SeedShape::flank);  // words[end] ends just before the base at `end`
    Word word = 0;
    for (std::int64_t end = 1; end < std::ssize(words); ++end) {
        words[end] = word = push_back(word, end <= length ? query.bases[end - 1] : 0);
    }
    for (std::int64_t begin = query.first_seed; begin + shape.span() <= length;
         begin += query.sparse ? 2 * stride : stride) {
        const Word* end = &words[begin + shape.span()];
        if (is_simple(end[(32 - shape.span()) / 2])) continue;
        const Seed seed = shape.seed(*end);
        if (seed.hash == 0) continue;  // all A, which is also how every run of N looks
        seeds.push_back({seed, shape.context(end, seed.flipped), static_cast<Position>(begin)});
    }
}

Scanner::Scanner(const SeedIndex& index, std::span<const IndexedQuery> queries, const SeedShape& shape,
                 std::int64_t min_context_matches)
    : index_(index),
      queries_(queries),
      shape_(shape),
      max_context_mismatches_(2 * SeedShape::flank - static_cast<int>(min_context_matches)),
      words_(lead + block_length + SeedShape::flank),
      probes_(block_length),
      histories_(queries.size()) {}

std::span<const FoundAnchor> Scanner::scan(const io::Region& window, std::span<const io::Base> bases) {
    window_ = window;
    bases_ = bases;
    ++window_number_;
    found_.clear();
    if (!reaches_.empty()) reaches_ = {};
    const auto last = static_cast<std::int32_t>(bases.size());
    for (std::int32_t begin = shape_.span(); begin <= last; begin += block_length) {
        const std::int32_t end = std::min(begin + block_length, last + 1);
        const auto is_known = [](io::Base base) { return base != io::unknown_base; };
        if (std::ranges::none_of(bases.subspan(begin - 1, end - begin), is_known)) continue;
        index_.look_up(probe(begin, end), [this](const Probe& probe, auto entries) { compare(probe, entries); });
        extend_hits();
    }
    return found_;
}

/// The seeds that end at `begin` and on, and that the index may have.
std::span<const Scanner::Probe> Scanner::probe(std::int32_t begin, std::int32_t end) {
    const auto padded = [&](std::int32_t at) { return at >= 0 && at < std::ssize(bases_) ? bases_[at] : io::Base{0}; };
    words_begin_ = begin - lead;
    Word* words = words_.data();
    Word word = 0;
    for (std::int32_t at = words_begin_; at < begin; ++at) *words++ = word = push_back(word, padded(at - 1));

    const SeedShape shape = shape_;
    const Word first_base = Word{1} << (2 * shape.span() - 2);
    const std::array<Word, 4> complements{3 * first_base, 2 * first_base, first_base, 0};
    std::array<std::uint32_t, block_length> hashes{};
    Word turned = shape.turn(word);
    for (std::uint32_t* hash = hashes.data(); const io::Base base : bases_.subspan(begin - 1, end - begin)) {
        *words++ = word = push_back(word, base);
        turned = turned >> 2U | complements[base & 3U];
        *hash = static_cast<std::uint32_t>(shape.hash(word, turned) >> 32U);
        index_.prefetch_presence(*hash++);
    }
    for (std::int32_t at = end; at < end + SeedShape::flank; ++at) *words++ = word = push_back(word, padded(at - 1));

    std::size_t count = 0;
    for (std::int32_t first = begin; first < end; first += 64) {
        for (std::uint64_t found = index_.may_have(&hashes[first - begin]); found != 0; found &= found - 1) {
            const std::int32_t at = first + std::countr_zero(found);
            if (at >= end) break;
            Probe& probe = probes_[count++];
            probe.end = at;
            probe.seed = shape.seed(words_[at - words_begin_]);
        }
    }
    return {probes_.data(), count};
}

void Scanner::compare(const Probe& probe, std::span<const SeedIndex::Entry> entries) {
    const Word context = shape_.context(&words_[probe.end - words_begin_], probe.seed.flipped);
    for (const SeedIndex::Entry& entry : entries) {
        if (count_mismatches(context, entry.context) > max_context_mismatches_) continue;
        if (entry.tag == SeedIndex::tag(probe.seed.hash)) hits_.push_back({&probe, &entry});
    }
    if (hits_.size() > tuning::most_waiting_hits) extend_hits();
}

void Scanner::extend_hits() {
    visit_prefetched<Hit>(
        hits_,
        [this](Hit hit) {
            prefetch(&histories_[hit.entry->query]);
            prefetch(&queries_[hit.entry->query]);
        },
        [this](Hit hit) { prefetch(&queries_[hit.entry->query].bases[hit.entry->position]); },
        [this](Hit hit) { extend(*hit.entry, *hit.probe); });
    hits_.clear();
}

void Scanner::extend(const SeedIndex::Entry& entry, const Probe& probe) {
    const std::span<const io::Base> query = queries_[entry.query].bases;
    const auto length = static_cast<std::int32_t>(query.size());
    const bool reverse = (entry.flipped != 0) != probe.seed.flipped;
    const std::int32_t at = probe.end - shape_.span();
    const auto position = static_cast<std::int32_t>(entry.position);
    const std::int32_t from = reverse ? length - position - shape_.span() : position;

    History& history = histories_[entry.query];
    if (history.window != window_number_) history = {.window = window_number_};
    const auto diagonal = static_cast<std::uint32_t>(2 * (at - from) + (reverse ? 1 : 0));
    if (history.last_diagonal == diagonal && probe.end <= history.last_reach) return;
    if (history.extended_bases > tuning::extension_budget(length)) return;
    const std::uint64_t key = std::uint64_t{entry.query} << 32U | diagonal;
    if (const auto known = reaches_.find(key); known != reaches_.end() && probe.end <= known->second) return;

    // The complement of N comes out as 7 here, which matches nothing either.
    const auto forward_base = [query](std::int32_t index) { return query[index]; };
    const auto reverse_base = [query](std::int32_t index) { return query[query.size() - 1 - index] ^ 3U; };
    Anchor anchor = reverse ? grow(bases_, at, reverse_base, length, from, shape_)
                            : grow(bases_, at, forward_base, length, from, shape_);
    if (anchor.length == 0) return;
    if (history.last_reach > probe.end) {
        reaches_[std::uint64_t{entry.query} << 32U | history.last_diagonal] = history.last_reach;
    }
    history.last_diagonal = diagonal;
    history.last_reach = static_cast<std::int32_t>(anchor.genome_end());
    history.extended_bases += anchor.length;
    if (anchor.bits() < tuning::least_anchor_bits) return;
    anchor.sequence = window_.sequence;
    anchor.strand = reverse ? io::Strand::reverse : io::Strand::forward;
    anchor.genome += window_.span.begin;
    found_.push_back({entry.query, anchor});
}

}  // namespace dulse::align
