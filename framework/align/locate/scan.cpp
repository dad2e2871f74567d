#include <dulse/align/locate/scan.hpp>

#include <algorithm>
#include <bit>

namespace dulse::align {
namespace {

constexpr std::int32_t block_length = 2048;  // positions looked up together, so that their cache misses overlap
constexpr std::int32_t lead = 48;            // bases before a block that its seeds and their contexts reach
constexpr int x_drop = 10;                   // an extension ends this many net matches below its best
constexpr double least_anchor_bits = 27;

/// A tandem repeat would extend every seed along every period. Past this, a query is done with the window.
std::int64_t extension_budget(std::int64_t query_length) { return 100'000 + 200 * query_length; }

struct Extension {
    std::int32_t length = 0;
    std::int32_t score = 0;  ///< Matches less mismatches.
};

/// `matches(k)` tells whether the k-th of the `limit` pairs ahead match.
template <class Matches>
Extension extend_while_good(std::int32_t limit, Matches matches) {
    Extension best;
    std::int32_t score = 0;
    for (std::int32_t step = 0; step < limit && score > best.score - x_drop; ++step) {
        score += 2 * static_cast<std::int32_t>(matches(step)) - 1;
        best.length = score > best.score ? step + 1 : best.length;
        best.score = std::max(best.score, score);
    }
    return best;
}

/// Grows the seed at `genome[at]` and `query_base(from)` both ways. The anchor is empty if the seed was no match.
template <class QueryBase>
Anchor grow(std::span<const io::Base> genome, std::int32_t at, QueryBase query_base, std::int32_t query_length,
            std::int32_t from, const SeedShape& shape) {
    const auto matches = [&](std::int32_t offset) {
        const io::Base base = genome[at + offset];
        return static_cast<bool>((base == query_base(from + offset)) & (base != io::unknown_base));
    };
    const std::int32_t span = shape.span();
    std::int32_t score = 0;
    for (std::int32_t offset = 0; offset < span; ++offset) {
        if (shape.must_match(offset) && !matches(offset)) return {};
        score += matches(offset) ? 1 : -1;
    }
    const std::int32_t ahead = std::min(static_cast<std::int32_t>(genome.size()) - at, query_length - from) - span;
    const Extension left = extend_while_good(std::min(at, from), [&](std::int32_t step) { return matches(-1 - step); });
    const Extension right = extend_while_good(ahead, [&](std::int32_t step) { return matches(span + step); });
    const std::int32_t length = left.length + span + right.length;
    return {.genome = at - left.length,
            .query = from - left.length,
            .length = length,
            .matches = (length + left.score + score + right.score) / 2};
}

}  // namespace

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
        look_up(probe(begin, std::min(begin + block_length, last + 1)));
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

/// A look-up misses the cache twice, at the bucket and at its entries. Both are fetched while earlier ones are
/// compared.
void Scanner::look_up(std::span<const Probe> probes) {
    constexpr std::size_t ahead = 24;
    for (std::size_t step = 0; step < probes.size() + 2 * ahead; ++step) {
        if (step < probes.size()) index_.prefetch_bucket(probes[step].seed.hash);
        if (step >= ahead && step - ahead < probes.size()) {
            const std::span<const SeedIndex::Entry> entries = index_.bucket(probes[step - ahead].seed.hash);
            __builtin_prefetch(entries.data(), 0, 2);
            if (!entries.empty()) __builtin_prefetch(&entries.back(), 0, 2);
        }
        if (step >= 2 * ahead) compare(probes[step - 2 * ahead]);
    }
}

void Scanner::compare(const Probe& probe) {
    const Word context = shape_.context(&words_[probe.end - words_begin_], probe.seed.flipped);
    for (const SeedIndex::Entry& entry : index_.bucket(probe.seed.hash)) {
        if (count_mismatches(context, entry.context) > max_context_mismatches_) continue;
        if (entry.tag == SeedIndex::tag(probe.seed.hash)) extend(entry, probe);
    }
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
    if (history.extended_bases > extension_budget(length)) return;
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
    if (anchor.bits() < least_anchor_bits) return;
    anchor.sequence = window_.sequence;
    anchor.strand = reverse ? io::Strand::reverse : io::Strand::forward;
    anchor.genome += window_.span.begin;
    found_.push_back({entry.query, anchor});
}

}  // namespace dulse::align
