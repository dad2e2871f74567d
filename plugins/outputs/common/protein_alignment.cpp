#include <dulse/outputs/protein_alignment.hpp>

#include <algorithm>
#include <vector>

#include <htslib/sam.h>

#include <dulse/outputs/query.hpp>
#include <dulse/outputs/text.hpp>
#include <dulse/outputs/transcript.hpp>

namespace dulse::outputs {
namespace {

/// Gathers genome bases and residues, and turns them into operators whenever both are at the end of a codon.
class CigarBuilder {
public:
    void add_bases(std::int64_t count) { bases_ += count; }
    void add_residue() { ++residues_; }

    void add_intron(std::int64_t length) {
        if (intron_ == 0) intron_phase_ = bases_ % codon_length;
        intron_ += length;
    }

    void settle() {
        consumed_ += bases_ + intron_;
        if (intron_ > 0) settle_intron();
        const std::int64_t codons = bases_ / codon_length;
        const std::int64_t odd_bases = bases_ % codon_length;
        const std::int64_t paired = std::min(codons, residues_);
        const bool odd_has_residue = odd_bases > 0 && residues_ > paired;
        emit('M', paired);
        emit('D', codons - paired);
        emit('I', residues_ - paired - (odd_has_residue ? 1 : 0));
        emit(odd_has_residue ? 'G' : 'F', odd_bases);
        bases_ = residues_ = intron_ = 0;
    }

    /// Leaves out what has been gathered.
    void skip() {
        consumed_ = skipped_ = bases_ + intron_;
        bases_ = intron_ = 0;
    }

    /// Its span counts from the model's 5' end.
    [[nodiscard]] ProteinAlignment alignment() const {
        ProteinAlignment alignment{.span = {skipped_, consumed_}};
        for (const auto [letter, count] : steps_) {
            append(alignment.cigar, count, letter);
            if (letter == 'F' || letter == 'G') ++alignment.frameshifts;
        }
        return alignment;
    }

private:
    struct Step {
        char letter;
        std::int64_t count;
    };

    void settle_intron() {
        if (intron_phase_ == 0 || residues_ == 0 || bases_ < codon_length) return emit('N', intron_);
        emit(intron_phase_ == 1 ? 'U' : 'V', intron_ + codon_length);
        bases_ -= codon_length;
        --residues_;
    }

    void emit(char letter, std::int64_t count) {
        if (count == 0) return;
        const bool counts_residues = letter == 'M' || letter == 'I' || letter == 'D';
        if (!counts_residues || steps_.empty() || steps_.back().letter != letter) steps_.push_back({letter, 0});
        steps_.back().count += count;
    }

    std::vector<Step> steps_;
    std::int64_t skipped_ = 0;
    std::int64_t consumed_ = 0;
    std::int64_t bases_ = 0;
    std::int64_t residues_ = 0;
    std::int64_t intron_ = 0;
    std::int64_t intron_phase_ = 0;
};

}  // namespace

ProteinAlignment protein_alignment_of(const sdk::Gene& gene, const sdk::Model& model) {
    const bool reverse = gene.strand == DULSE_REVERSE;
    std::vector<std::uint32_t> runs(model.cigar, model.cigar + model.cigar_count);
    if (reverse) std::ranges::reverse(runs);

    const std::int64_t end = codon_length * part_of(*model.query, model.query_span).end;
    std::int64_t position = model.query_span.begin;
    CigarBuilder builder;
    for (auto run = runs.begin(); run != runs.end() && position < end; ++run) {
        const std::uint32_t operation = bam_cigar_op(*run);
        const std::int64_t count = bam_cigar_oplen(*run);
        if (operation == BAM_CREF_SKIP) builder.add_intron(count);
        if (operation == BAM_CDEL) builder.add_bases(count);
        if (operation == BAM_CREF_SKIP || operation == BAM_CDEL) {
            // Odd bases before an intron may make a whole codon with those after it.
            if (position % codon_length == 0 && bam_cigar_op(run[1]) == BAM_CMATCH) builder.settle();
            continue;
        }
        for (std::int64_t left = count; left > 0 && position < end; --left) {
            if (operation == BAM_CMATCH) builder.add_bases(1);
            if (++position % codon_length != 0) continue;
            if (position < model.query_span.begin + codon_length) {
                builder.skip();  // An alignment that begins in mid-codon has shifted no frame.
                continue;
            }
            builder.add_residue();
            // Whole codons that are inserted in mid-codon shift no frame, which shows only after them.
            if (operation == BAM_CMATCH || left == 1) builder.settle();
        }
    }
    builder.settle();

    ProteinAlignment alignment = builder.alignment();
    const auto [first, last] = span_of(model);
    const auto [from, to] = alignment.span;
    alignment.span = reverse ? sdk::Span{last - to, last - from} : sdk::Span{first + from, first + to};
    alignment.residues = {(model.query_span.begin + codon_length - 1) / codon_length, end / codon_length};
    return alignment;
}

}  // namespace dulse::outputs
