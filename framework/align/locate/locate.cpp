#include <dulse/align/locate/locate.hpp>

#include <optional>

#include <dulse/align/locate/census.hpp>
#include <dulse/align/locate/genome_pass.hpp>
#include <dulse/align/locate/link.hpp>
#include <dulse/align/locate/scan.hpp>
#include <dulse/align/locate/translated_scan.hpp>
#include <dulse/align/locate/tuning.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::align {
namespace {

using Queries = std::vector<LocatedQuery*>;

double best_score(const std::vector<AnchorChain>& loci) { return loci.empty() ? 0 : loci.front().score; }

IndexedQuery prepare(const LocatedQuery& located, const SeedShape& shape, Position least_sparse) {
    const bool reversed = located.orientation.reversed;
    const auto length = static_cast<Position>(located.query.bases.size());
    Interval coding = located.orientation.guessed().coding;
    if (reversed) coding = {length - coding.end, length - coding.begin};
    const Position on_codon = reversed ? coding.end - shape.span() : coding.begin;
    return {located.query.bases, (on_codon % 3 + 3) % 3, coding, length >= least_sparse};
}

template <class Scanner>
WindowScan scan_with(Scanner scanner) {
    return [own = std::move(scanner)](const io::Region& window, std::span<const io::Base> bases) mutable {
        return own.scan(window, bases);
    };
}

/// The passes over the genome, each with one kind of seed.
class Search {
public:
    explicit Search(const Locator& locator) : locator_(locator) {}

    /// Queries from the length `least_sparse` on take only every other seed.
    void by_bases(const Queries& queries, const std::string& seed, Position least_sparse) {
        if (queries.empty()) return;
        const LocateSettings& settings = locator_.settings.locate;
        const SeedShape shape(seed);
        std::vector<IndexedQuery> indexed;
        for (const LocatedQuery* query : queries) indexed.push_back(prepare(*query, shape, least_sparse));
        const SeedCensus census(locator_.genome, locator_.regions, shape);
        build_index(queries.size(), [&](std::size_t query, std::vector<QuerySeed>& seeds) {
            list_seeds(indexed[query], shape, settings.stride, seeds);
            census.thin(seeds, indexed[query].coding);
        });
        find_loci(
            queries, [&] { return scan_with(Scanner(*index_, indexed, shape, settings.min_context_matches)); }, false);
    }

    void by_amino_acids(const Queries& queries, const std::string& seed) {
        if (queries.empty()) return;
        if (!composition_) composition_ = sample_composition(locator_.genome, locator_.regions, locator_.codes.usual());
        std::vector<TranslatedQuery> translated(queries.size());
        for_each_index(queries.size(), [&](std::size_t index, std::size_t) {
            auto& [query, orientation, peptide, loci] = *queries[index];
            if (peptide.length() == 0) peptide = Peptide(query, orientation, locator_.codes.usual(), *composition_);
            translated[index] = {&peptide, static_cast<Position>(query.bases.size()), orientation.reversed};
        });
        const TranslatedShape shape(seed);
        const SeedChoice choice(shape, *composition_);
        build_index(queries.size(), [&](std::size_t query, std::vector<QuerySeed>& seeds) {
            choice.list_seeds(queries[query]->peptide, seeds);
        });
        find_loci(
            queries, [&] { return scan_with(TranslatedScanner(*index_, translated, shape, locator_.codes)); }, true);
    }

private:
    void build_index(std::size_t query_count, const SeedLister& lister) {
        index_.emplace(query_count, lister);
        locator_.times.index += stopwatch_.lap() * worker_count();
    }

    /// A query keeps the loci of an earlier pass only if they are better.
    void find_loci(const Queries& queries, const std::function<WindowScan()>& make_scan, bool is_translated) {
        AnchorStore store(queries.size());
        GenomePass{locator_.genome, locator_.regions, locator_.progress}.run(make_scan, store);
        index_.reset();
        locator_.times.scan += stopwatch_.lap() * worker_count();
        for_each_index(queries.size(), [&](std::size_t query, std::size_t) {
            const double share =
                std::pow(locator_.settings.locate.min_share, is_translated ? tuning::translated_share_power : 1);
            const LinkedQuery linked{std::ssize(queries[query]->query.bases), is_translated, share};
            std::vector<AnchorChain> loci =
                link_anchors(store.take(query), locator_.regions, linked, locator_.settings);
            if (best_score(loci) >= best_score(queries[query]->loci)) queries[query]->loci = std::move(loci);
        });
        locator_.times.link += stopwatch_.lap() * worker_count();
    }

    const Locator& locator_;
    std::optional<Composition> composition_;
    std::optional<SeedIndex> index_;
    Stopwatch stopwatch_;
};

/// The locus that another aligner gave a query. Its blocks serve as anchors, as far as they lie in one region.
std::vector<AnchorChain> adopt(const io::Placement& placement, std::span<const io::Region> regions) {
    AnchorChain chain;
    for (const io::Block& block : placement.blocks) {
        const io::Span span{block.genome_begin, block.genome_begin + block.length};
        if (chain.anchors.empty()) {
            const auto beyond = std::ranges::lower_bound(regions, io::Region{placement.sequence, {span.end, 0}});
            if (beyond == regions.begin() || std::prev(beyond)->sequence != placement.sequence) continue;
            chain.room = std::prev(beyond)->span;
        }
        const std::int64_t begin = std::max(span.begin, chain.room.begin);
        const auto length = static_cast<std::int32_t>(std::min(span.end, chain.room.end) - begin);
        if (length <= 0) continue;
        const auto query = static_cast<std::int32_t>(block.query_begin + begin - span.begin);
        chain.anchors.push_back(
            {placement.sequence, placement.strand, begin, query, length, length * points_per_net_match});
    }
    if (chain.anchors.empty()) return {};
    return {chain};
}

}  // namespace

std::vector<LocatedQuery> Locator::locate(std::vector<io::Query> queries) const {
    std::vector<LocatedQuery> located(queries.size());
    for_each_index(queries.size(), [&](std::size_t index, std::size_t) {
        io::Query& query = located[index].query = std::move(queries[index]);
        if (!query.residues.empty()) query.bases = back_translate(query.residues, codes.usual());
        located[index].orientation = guess_orientation(query, codes.usual());
        if (query.placement) located[index].loci = adopt(*query.placement, regions);
    });
    const auto those = [&](auto is_wanted) {
        Queries wanted;
        for (LocatedQuery& entry : located) {
            if (!entry.query.placement && !entry.query.bases.empty() && is_wanted(entry)) wanted.push_back(&entry);
        }
        return wanted;
    };
    const auto is_protein = [](const LocatedQuery& entry) { return !entry.query.residues.empty(); };
    const LocateSettings& seeds = settings.locate;
    const auto is_lost = [&](const LocatedQuery& entry) {
        return best_score(entry.loci) < tuning::good_locus_factor * seeds.min_score;
    };
    const bool rescues = seeds.rescue_seed != seeds.seed;
    const auto is_distant_cds = [&](const LocatedQuery& entry) {
        const Position coding = entry.orientation.guessed().coding.length();
        return rescues && coding > 0 &&
               (is_lost(entry) || best_score(entry.loci) < tuning::least_bits_per_coding_base * coding);
    };

    Search search(*this);
    search.by_bases(those(std::not_fn(is_protein)), seeds.seed, rescues ? tuning::long_query : INT32_MAX);
    search.by_amino_acids(those([&](const LocatedQuery& entry) { return is_protein(entry) || is_distant_cds(entry); }),
                          seeds.translated_seed);
    if (rescues) {
        search.by_bases(those([&](const LocatedQuery& entry) { return entry.peptide.length() == 0 && is_lost(entry); }),
                        seeds.rescue_seed, INT32_MAX);
    }
    if (seeds.translated_rescue_seed != seeds.translated_seed) {
        search.by_amino_acids(
            those([&](const LocatedQuery& entry) { return entry.peptide.length() > 0 && is_lost(entry); }),
            seeds.translated_rescue_seed);
    }
    return located;
}

}  // namespace dulse::align
