#include <dulse/host/completeness/families.hpp>

#include <algorithm>

#include <dulse/host/completeness/tuning.hpp>
#include <dulse/io/queries/product_name.hpp>
#include <dulse/io/sequences/sequence_reader.hpp>
#include <dulse/io/text/fields.hpp>

namespace dulse::host {
namespace {

using align::Position;
using namespace completeness_tuning;

std::vector<align::Residues> consensus_of_each(std::span<const Family> families) {
    std::vector<align::Residues> all;
    for (const Family& family : families) all.push_back(align::residues_of(family.consensus));
    return all;
}

}  // namespace

std::vector<Family> read_families(const std::filesystem::path& path) {
    constexpr std::string_view key = "cutoff=";
    io::SequenceReader reader(io::ByteSource(path), io::Alphabet::amino_acids);
    std::vector<Family> families;
    while (const std::optional<std::string> name = reader.next_name()) {
        Family family{*name, io::product_name(reader.comment())};
        for (std::string_view letters; !(letters = reader.next_letters()).empty();) family.consensus += letters;
        const std::size_t at = reader.comment().rfind(key);
        if (at == std::string::npos) continue;
        family.cutoff = static_cast<int>(io::parse_position(reader.comment().substr(at + key.size())).value_or(0));
        families.push_back(std::move(family));
    }
    if (families.empty()) reader.lines().fail("no family has a cutoff; install Dulse anew");
    return families;
}

// Gotoh's recurrence. The low half of each value tells where in the consensus its alignment began.
FamilyFit align_in_band(std::span<const align::AminoAcid> protein, std::span<const align::AminoAcid> consensus,
                        Position lowest, Position highest) {
    constexpr std::int64_t point = std::int64_t{1} << 32;
    const auto length = static_cast<Position>(consensus.size());
    std::vector<std::int64_t> scores(length + 1);  // By the number of the consensus's residues that lie before.
    std::vector<std::int64_t> insertions(length + 1);
    std::int64_t best = 0;
    Position best_end = 0;
    for (Position row = 0; row < std::ssize(protein); ++row) {
        const auto against = align::scores_against(protein[row]);
        const Position begin = std::clamp(row + lowest, 0, length);
        const Position end = std::clamp(row + highest + 1, 0, length);
        std::int64_t diagonal = scores[begin];
        std::int64_t deletion = 0;
        for (Position column = begin; column < end; ++column) {
            const std::int64_t paired = std::max<std::int64_t>(diagonal, column) + point * against[consensus[column]];
            std::int64_t& insertion = insertions[column + 1];
            const std::int64_t score = std::max({paired, insertion, deletion});
            diagonal = std::exchange(scores[column + 1], score);
            insertion = std::max(insertion, score - point * gap_opening) - point * gap_extension;
            deletion = std::max(deletion, score - point * gap_opening) - point * gap_extension;
            if (score / point <= best / point) continue;
            best = score;
            best_end = column + 1;
        }
    }
    return {.score = static_cast<int>(best / point), .covered = best_end - static_cast<Position>(best % point)};
}

FamilyIndex::FamilyIndex(std::span<const Family> families) : index_(consensus_of_each(families), seed) {}

std::vector<FamilyFit> FamilyIndex::fits_of(std::string_view protein) const {
    const align::Residues residues = align::residues_of(protein);
    const std::vector<align::ProteinMatch> matches = index_.find_matches(residues);
    std::vector<FamilyFit> fits;
    for (auto match = matches.begin(); match != matches.end();) {
        const std::uint32_t family = match->target;
        int sum = 0;
        Position lowest = INT32_MAX;
        Position highest = INT32_MIN;
        for (; match != matches.end() && match->target == family; ++match) {
            sum += match->score;
            lowest = std::min(lowest, match->target_begin - match->begin);
            highest = std::max(highest, match->target_begin - match->begin);
        }
        if (sum < least_ungapped_score) continue;
        fits.push_back(align_in_band(residues, index_.target(family), lowest - band_margin, highest + band_margin));
        fits.back().family = family;
    }
    return fits;
}

}  // namespace dulse::host
