#include <dulse/genes/decode/clues.hpp>

#include <vector>

namespace dulse::genes::decoding {
namespace {

using enum Term::Sign;

struct Row {
    std::string_view name;
    Term::Sign sign;
};

// In the order of their enums. Evidence for a piece can only count in its favour, whatever the examples suggest.
constexpr Row plain_clues[] = {
    {"codon_bits", in_favour},
    {"codon_bits_root", in_favour},
    {"lacking_codon_bits", in_favour},
    {"unvoted_codon_bits", either},
    {"better_frame_root", against},
    {"open_frame_bits", in_favour},
    {"network_codon_bits", in_favour},
    {"network_codon_root", in_favour},
    {"network_bits_against_exon", against},
    {"exon_length_bits", in_favour},
    {"exon_doublings", either},
    {"coding_bases", either},
    {"sparse_exon", either},
    {"exon_filter_bits", fixed},
    {"unvoted_exon", against},
    {"saturated_unvoted_exon", against},
    {"saturated_unvoted_bases", against},
    {"masked_bases", against},
    {"masked_share", against},
    {"simple_bases", against},
    {"read_depth", in_favour},
    {"depth_dips", against},
    {"donor_bits", in_favour},
    {"acceptor_bits", in_favour},
    {"weak_splice_bits", in_favour},
    {"network_donor_bits", in_favour},
    {"network_acceptor_bits", in_favour},
    {"network_weak_splice_bits", in_favour},
    {"unvoted_splice", against},
    {"saturated_unvoted_splice", against},
    {"spliced_reads", in_favour},
    {"unspliced_reads", against},
    {"any_gene", either},
    {"saturated_gene", either},
    {"sparse_gene", either},
    {"unspliced_gene", either},
    {"cut_bits", fixed},
    {"split_codon", against},
    {"start_bits", in_favour},
    {"network_start_bits", in_favour},
    {"later_start", against},
    {"passed_starts", against},
    {"network_stop_bits", in_favour},
    {"any_intron", either},
    {"intron_length_bits", in_favour},
    {"phase_one_intron", either},
    {"phase_two_intron", either},
    {"network_intron_bits", in_favour},
    {"network_bits_against_intron", in_favour},
    {"junction_bits", in_favour},
    {"junction_penalty", fixed},
    {"sure_intron_votes", in_favour},
    {"nested_bits", fixed},
    {"nesting", against},
};

constexpr Row vote_clues[] = {
    {"frame_votes", in_favour},   {"frame_level", in_favour},      {"intronic_votes", against},
    {"antisense_votes", against}, {"exon_votes", in_favour},       {"splice_votes", in_favour},
    {"splice_dissent", against},  {"passing_dissent", against},    {"start_votes", in_favour},
    {"start_dissent", against},   {"near_start_votes", in_favour}, {"stop_votes", in_favour},
    {"stop_dissent", against},    {"near_stop_votes", in_favour},  {"stranded_end", against},
    {"lacking_end", against},     {"intron_votes", in_favour},     {"passed_gene_ends", against},
    {"passed_exons", against},
};

static_assert(std::size(plain_clues) == plain_clue_count && std::size(vote_clues) == vote_clue_count);

}  // namespace

std::span<const Term> clue_terms() {
    static const std::vector<Term> terms = [] {
        std::vector<Term> all;
        all.reserve(clue_count);
        for (const auto& [name, sign] : plain_clues) all.push_back({std::string(name), sign});
        for (const auto& [name, sign] : vote_clues) {
            for (const std::string_view kind : Support::names)
                all.push_back({std::string(name).append(".").append(kind), sign});
        }
        return all;
    }();
    return terms;
}

}  // namespace dulse::genes::decoding
