#include <dulse/survey/survey.hpp>

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include <dulse/survey/foreign.hpp>
#include <dulse/survey/piece.hpp>
#include <dulse/survey/scan.hpp>
#include <dulse/survey/tuning.hpp>

namespace dulse::survey {
namespace {

using Notes = std::vector<Survey::Note>;

/// Never `automatic`.
MaskChoice settle(MaskChoice choice, const Scan& scan, const io::Genome& genome, const io::Warn& warn) {
    if (choice == MaskChoice::own || choice == MaskChoice::none) return choice;
    if (scan.lower_case_share > most_given_share) {
        warn(genome.path().string() + " is nearly all in lower case, so that is not taken for a mask of repeats");
        return choice == MaskChoice::given ? MaskChoice::none : MaskChoice::own;
    }
    if (choice != MaskChoice::automatic) return choice;
    if (scan.lower_case_share == 0) return MaskChoice::own;
    return scan.lower_case_share < least_given_share ? MaskChoice::both : MaskChoice::given;
}

std::string describe_mask(MaskChoice choice, const Scan& scan) {
    std::map<RepeatKind, double> percent;
    double total = 0;
    for (const Repeats& repeats : scan.repeats) {
        for (const Repeat& repeat : repeats) {
            const double part = 100 * share_of(repeat.span.length(), scan.known_bases);
            percent[repeat.kind] += part;
            total += part;
        }
    }
    const std::string own = fmt::format(
        "{:.1f}% found: {:.1f}% interspersed, {:.1f}% tandem, {:.1f}% of low complexity", total,
        percent[RepeatKind::interspersed], percent[RepeatKind::tandem], percent[RepeatKind::low_complexity]);
    const std::string given = fmt::format("{:.1f}% given as the genome's mask", 100 * scan.lower_case_share);
    if (choice == MaskChoice::both) return fmt::format("{}, and {}", given, own);
    if (choice == MaskChoice::given) return fmt::format("{}; --mask both would add the {:.1f}% found", given, total);
    return choice == MaskChoice::own ? own : "none are masked";
}

void note_duplication(const Scan& scan, Notes& notes) {
    if (scan.known_bases < least_judged_bases || scan.duplicated_share < least_duplicated_share) return;
    notes.push_back({"Assembly", fmt::format("looks duplicated: outside repeats, {:.0f}% of it has a close copy",
                                             100 * scan.duplicated_share)});
    notes.push_back({"", "unless it is a polyploid, purge the second haplotype, or each gene will count twice"});
}

void note_foreign(std::span<const std::int32_t> foreign, std::string_view look, std::string_view cure,
                  const io::Genome& genome, Notes& notes) {
    if (foreign.empty()) return;
    std::int64_t bases = 0;
    std::string names;
    for (std::size_t count = 0; const std::int32_t sequence : foreign) {
        bases += genome.sequences()[sequence].length;
        if (++count <= names_shown) names += (count > 1 ? ", " : "") + genome.sequences()[sequence].name;
    }
    if (foreign.size() > names_shown) names += fmt::format(" and {} more", foreign.size() - names_shown);
    const bool is_one = foreign.size() == 1;
    notes.push_back({"Foreign", fmt::format("{} {} {} ({} kb): {}", foreign.size(),
                                            is_one ? "sequence looks" : "sequences look", look, bases / 1000, names)});
    notes.push_back({"", std::string(cure)});
}

}  // namespace

Survey survey_assembly(const Sources& sources, MaskChoice choice, Progress& progress, const io::Warn& warn) {
    const io::Genome& genome = *sources.genome;
    Scan scan = scan_genome(sources, progress);
    const Foreign foreign = find_foreign(sources, scan.repeats);
    choice = settle(choice, scan, genome, warn);

    Survey survey{.notes = {{"Repeats", describe_mask(choice, scan)}}};
    note_duplication(scan, survey.notes);
    note_foreign(foreign.bacterial, "bacterial", "screen the assembly for contaminants, and remove them", genome,
                 survey.notes);
    note_foreign(foreign.organellar, "organellar",
                 "annotate organelles apart, or give each its code with --genetic-code NAME=N", genome, survey.notes);
    std::ranges::merge(foreign.bacterial, foreign.organellar, std::back_inserter(survey.foreign));
    survey.mask.takes_lower_case = choice == MaskChoice::given || choice == MaskChoice::both;
    if (choice == MaskChoice::own || choice == MaskChoice::both) survey.mask.found = std::move(scan.repeats);
    return survey;
}

}  // namespace dulse::survey
