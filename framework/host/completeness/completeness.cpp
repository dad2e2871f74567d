#include <dulse/host/completeness/completeness.hpp>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <map>
#include <system_error>

#include <fmt/format.h>

#include <dulse/align/locate/locate.hpp>
#include <dulse/host/completeness/tuning.hpp>
#include <dulse/host/output/log.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::host {

using namespace completeness_tuning;

Completeness::Completeness(std::vector<Family> families, const Sources& sources, genes::GeneSink& next)
    : families_(std::move(families)), sources_(sources), next_(next), members_(families_.size()) {}

void Completeness::write(const Gene& gene) {
    next_.write(gene);
    WaitingGene waiting{{gene.sequence, gene.span}};
    for (const Transcript& transcript : gene.transcripts) {
        if (!transcript.model.protein.empty()) waiting.proteins.push_back(transcript.model.protein);
    }
    if (!waiting.proteins.empty()) waiting_.push_back(std::move(waiting));
    if (waiting_.size() == genes_per_batch) compare_waiting();
}

void Completeness::compare_waiting() {
    if (waiting_.empty()) return;
    if (!index_) index_.emplace(families_);
    const FamilyIndex& families = *index_;
    std::vector<std::map<std::size_t, FamilyFit>> best_fits(waiting_.size());
    for_each_index(waiting_.size(), [&](std::size_t gene, std::size_t) {
        for (const std::string& protein : waiting_[gene].proteins) {
            for (const FamilyFit& fit : families.fits_of(protein)) {
                if (FamilyFit& best = best_fits[gene][fit.family]; fit.score > best.score) best = fit;
            }
        }
    });
    for (std::size_t gene = 0; gene < waiting_.size(); ++gene) {
        for (const auto& [family, fit] : best_fits[gene]) members_[family].push_back({waiting_[gene].place, fit});
    }
    waiting_.clear();
}

Completeness::Verdict Completeness::judge(const Family& family, std::vector<Member> members) {
    std::ranges::stable_sort(members, std::greater{}, [](const Member& member) { return member.fit.score; });
    const auto share_covered = [&](const FamilyFit& fit) {
        return fit.covered / static_cast<double>(family.consensus.size());
    };
    Verdict verdict;
    int best_score = 0;
    for (const auto& [place, fit] : members) {
        if (fit.score < family.cutoff || fit.score < least_copy_share * best_score) break;
        if (share_covered(fit) < least_whole_share) continue;
        best_score = std::max(best_score, fit.score);
        verdict.places.push_back(place);
    }
    if (!verdict.places.empty()) {
        verdict.status = verdict.places.size() == 1 ? Status::single : Status::duplicated;
        return verdict;
    }
    for (const auto& [place, fit] : members) {
        const double needed = family.cutoff * std::min(fragment_factor * share_covered(fit), 1.0);
        if (fit.score < needed || fit.score < least_fragment_score) continue;
        verdict.status = Status::fragmented;
        verdict.places.push_back(place);
    }
    return verdict;
}

/// Anchors tell enough, and they take no plugins and one pass over the genome.
void Completeness::seek_missing(align::Settings settings, Progress& progress) {
    std::vector<std::size_t> missing;
    std::vector<io::Query> queries;
    for (std::size_t family = 0; family < families_.size(); ++family) {
        if (verdicts_[family].status != Status::missing) continue;
        missing.push_back(family);
        queries.push_back({.residues = families_[family].consensus});
    }
    settings.locate = {};
    settings.locate.translated_rescue_seed = settings.locate.translated_seed;
    const std::vector<io::Region> regions = sources_.searched_regions();
    align::StageTimes times;
    const align::Locator locator{settings, *sources_.codes, *sources_.genome, regions, progress, times};
    for (std::size_t index = 0; const align::LocatedQuery& located : locator.locate(std::move(queries))) {
        const std::size_t family = missing[index++];
        const double needed = std::max(anchor_bits_per_cutoff * families_[family].cutoff, least_anchor_bits);
        if (located.loci.empty() || located.loci.front().score < needed) continue;
        verdicts_[family] = {Status::only_in_genome, {{located.loci.front().sequence(), located.loci.front().span()}}};
    }
}

void Completeness::finish(const align::Settings& settings, Progress& progress) {
    compare_waiting();
    index_.reset();
    for (std::size_t family = 0; family < families_.size(); ++family) {
        verdicts_.push_back(judge(families_[family], std::move(members_[family])));
    }
    seek_missing(settings, progress);

    const auto count = [&](Status status) { return std::ranges::count(verdicts_, status, &Verdict::status); };
    const std::int64_t whole = count(Status::single) + count(Status::duplicated);
    next_.note("Complete", fmt::format("{:.1f}% of {} conserved families; this is not BUSCO's figure",
                                       100 * static_cast<double>(whole) / static_cast<double>(families_.size()),
                                       with_commas(std::ssize(families_))));
    next_.note("", fmt::format("{} single, {} duplicated, {} fragmented, {} missing ({} of those in the genome)",
                               with_commas(count(Status::single)), with_commas(count(Status::duplicated)),
                               with_commas(count(Status::fragmented)),
                               with_commas(count(Status::only_in_genome) + count(Status::missing)),
                               with_commas(count(Status::only_in_genome))));
}

void Completeness::write_table(const std::filesystem::path& path, const std::string& name) const {
    constexpr std::string_view words[] = {"single", "duplicated", "fragmented", "missing, but in the genome",
                                          "missing"};
    std::ofstream table(path == "-" ? "/dev/stdout" : path, std::ios::app);
    table << "family\tstatus\tplaces\tdescription\n";
    for (std::size_t family = 0; family < families_.size(); ++family) {
        std::string places;
        for (const auto& [sequence, span] : verdicts_[family].places) {
            places += fmt::format("{}{}:{}-{}", places.empty() ? "" : " ", sources_.genome->sequences()[sequence].name,
                                  span.begin + 1, span.end);
        }
        if (places.find_first_of("=+-@\"'") == 0) places.insert(0, "'");  // A spreadsheet would take it for a formula.
        table << fmt::format("{}\t{}\t{}\t{}\n", families_[family].name,
                             words[static_cast<int>(verdicts_[family].status)], places, families_[family].description);
    }
    if (!table.flush()) throw std::system_error(errno, std::generic_category(), "cannot write " + name);
}

}  // namespace dulse::host
