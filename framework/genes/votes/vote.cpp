#include <dulse/genes/votes/vote.hpp>

#include <algorithm>
#include <numeric>

#include <dulse/genes/votes/tuning.hpp>
#include <dulse/model/conserved.hpp>
#include <dulse/model/reading_frame.hpp>

namespace dulse::genes {
namespace {

/// A codon of the query, and where it lies in the transcript.
struct Codon {
    std::int64_t query = 0;
    std::int64_t transcript = -1;  ///< Negative if a gap takes or breaks it.
};

/// For each base of the query in the gene's orientation: its place in the transcript, or -1.
std::vector<std::int64_t> pair_bases(const Model& model, std::int64_t query_length) {
    std::vector<std::int64_t> places(query_length, -1);
    if (!model.alignment) {
        std::iota(places.begin(), places.end(), 0);
        return places;
    }
    const QueryAlignment& match = *model.alignment;
    const std::int64_t first = match.query_reversed ? query_length - match.query_span.end : match.query_span.begin;
    for (const PairedBlock& block : (model.is_reverse() ? match.cigar.reversed() : match.cigar).blocks()) {
        const std::int64_t begin = std::min(first + block.query, query_length);
        std::iota(places.begin() + begin, places.begin() + std::min(begin + block.length, query_length),
                  block.transcript);
    }
    return places;
}

class VoteBuilder {
public:
    VoteBuilder(const Transcript& alignment, const GeneticCode& code)
        : model_(alignment.model), code_(code), transcript_(io::encode(model_.transcript)) {
        if (alignment.query) residues_ = alignment.query->residues;
        query_ = alignment.query ? io::encode(alignment.query->letters) : transcript_;
        if (alignment.query && model_.alignment->query_reversed) io::reverse_complement(query_);
        read_codons();
    }

    [[nodiscard]] Vote build() const {
        Vote vote{.sequence = model_.sequence,
                  .strand = model_.strand,
                  .span = model_.span(),
                  .is_broken = model_.is_broken()};
        if (codons_.empty()) return vote;
        vote.weight = model_.rank > 1 ? decoding::further_locus_weight : 1;
        vote.identity = identity(0, std::ssize(codons_));
        add_blocks(vote);
        if (vote.blocks.empty()) return vote;
        add_ends(vote);
        add_introns(vote);
        return vote;
    }

private:
    /// The frame on the query: that of a protein, or the one in which the model's CDS begins.
    [[nodiscard]] std::int64_t first_codon(std::span<const std::int64_t> places) const {
        const std::int64_t begin = model_.transcript_coding.begin + model_.cds.phase;
        const auto found = std::ranges::find_if(places, [&](std::int64_t place) { return place >= begin; });
        if (!residues_.empty() || found == places.end()) return 0;
        return (found - places.begin() + 3 - (*found - begin) % 3) % 3;
    }

    void read_codons() {
        if (model_.coding_parts.empty()) return;
        const std::vector<std::int64_t> places = pair_bases(model_, std::ssize(query_));
        const auto is_paired = [&, coding = model_.transcript_coding](std::int64_t at) {
            return places[at] >= coding.begin && places[at] + 3 <= coding.end && places[at + 2] == places[at] + 2;
        };
        std::int64_t at = first_codon(places);
        std::int64_t count = (std::ssize(query_) - at) / 3;
        for (; count > 0 && !is_paired(at); at += 3) --count;
        while (count > 0 && !is_paired(at + 3 * (count - 1))) --count;
        codons_.resize(count);
        matches_before_.resize(count + 1);
        for (std::int64_t index = 0; index < count; ++index, at += 3) {
            codons_[index] = {at, is_paired(at) ? places[at] : -1};
            matches_before_[index + 1] = matches_before_[index] + (is_paired(at) && matches(codons_[index]) ? 1 : 0);
        }
    }

    /// Of a codon that is paired. It notes the selenocysteines.
    bool matches(Codon codon) {
        const std::int64_t residue = codon.query / 3;
        const char wanted =
            residue < std::ssize(residues_) ? residues_[residue] : code_.translate(&query_[codon.query]);
        const char found = code_.translate(&transcript_[codon.transcript]);
        if (found == '*' && is_read_through(codon.transcript, wanted)) [[unlikely]] {
            selenocysteines_.push_back(codon.transcript);
            return true;
        }
        return wanted == found;
    }

    /// Whether a stop codon of the transcript is selenocysteine, by the query or by the model's protein.
    [[nodiscard]] bool is_read_through(std::int64_t place, char wanted) const {
        if (!encodes(&transcript_[place], 'U', code_) || place + 3 >= model_.transcript_coding.end) return false;
        const std::int64_t residue = (place - model_.transcript_coding.begin) / 3;
        return wanted == 'U' || (residue < std::ssize(model_.protein) && model_.protein[residue] == 'U');
    }

    /// Of the codons in this range. A range that the alignment's end cuts short is filled up with doubt.
    [[nodiscard]] float identity(std::int64_t first, std::int64_t last) const {
        const std::int64_t begin = std::clamp<std::int64_t>(first, 0, std::ssize(codons_));
        const std::int64_t end = std::clamp<std::int64_t>(last, 0, std::ssize(codons_));
        const auto lacking = static_cast<float>(last - first - (end - begin));
        return static_cast<float>(matches_before_[end] - matches_before_[begin]) /
               (static_cast<float>(end - begin) + decoding::lacking_codon_weight * lacking);
    }

    /// Calls `visit(span, offset)` for each piece on the genome of a part of the transcript, which begins at `offset`.
    template <class Visitor>
    void for_each_piece(io::Span part, Visitor visit) const {
        const bool is_forward = model_.strand != io::Strand::reverse;
        std::int64_t before = 0;
        for (std::size_t index = 0; index < model_.exons.size() && before < part.end; ++index) {
            const io::Span exon = model_.exons[is_forward ? index : model_.exons.size() - 1 - index];
            const std::int64_t first = std::max<std::int64_t>(part.begin - before, 0);
            const std::int64_t last = std::min(part.end - before, exon.end - exon.begin);
            if (first < last) {
                visit(is_forward ? io::Span{exon.begin + first, exon.begin + last}
                                 : io::Span{exon.end - last, exon.end - first},
                      before + first - part.begin);
            }
            before += exon.end - exon.begin;
        }
    }

    void add_blocks(Vote& vote) const {
        for (std::int64_t first = 0, last = 1; first < std::ssize(codons_); first = last++) {
            if (codons_[first].transcript < 0) continue;
            while (last < std::ssize(codons_) && last - first < decoding::longest_block &&
                   codons_[last].transcript == codons_[last - 1].transcript + 3) {
                ++last;
            }
            const float local = identity(first - decoding::block_context, last + decoding::block_context);
            for_each_piece(
                {codons_[first].transcript, codons_[last - 1].transcript + 3}, [&](io::Span span, std::int64_t offset) {
                    const std::int64_t codon =
                        model_.strand == io::Strand::reverse ? span.end + offset : span.begin + 3 - offset % 3;
                    vote.blocks.push_back({span, static_cast<std::int32_t>(codon % 3), local});
                });
        }
        for (const std::int64_t place : selenocysteines_) {
            for_each_piece({place, place + 3},
                           [&](io::Span span, std::int64_t) { vote.selenocysteines.push_back(span); });
        }
        std::ranges::sort(vote.blocks, {}, &VotedBlock::span);
        std::ranges::sort(vote.selenocysteines);
        if (!vote.blocks.empty()) vote.span = {vote.blocks.front().span.begin, vote.blocks.back().span.end};
    }

    /// A nucleotide query may have UTRs, so what it lacks is counted only as far as its frame is open.
    [[nodiscard]] std::int64_t coding_beyond(const Codon& end, std::int64_t step) const {
        std::int64_t missing = 0;
        if (step > 0 && residues_.empty() && code_.is_stop(&query_[end.query])) return 0;
        for (std::int64_t at = end.query + step, open = 3; at >= 0 && at + 3 <= std::ssize(query_); at += step) {
            const bool is_stop = residues_.empty() && code_.is_stop(&query_[at]);
            if (step > 0 || !residues_.empty() || GeneticCode::is_start(&query_[at])) missing = open;
            if (is_stop) break;
            open += 3;
        }
        return missing;
    }

    void add_ends(Vote& vote) const {
        vote.start.missing = coding_beyond(codons_.front(), -3);
        vote.start.has_codon = model_.cds.has_start && codons_.front().transcript == model_.transcript_coding.begin;
        vote.start.identity = identity(0, decoding::site_context);
        vote.stop.missing = coding_beyond(codons_.back(), 3);
        vote.stop.has_codon = model_.cds.has_stop && codons_.back().transcript + 3 == model_.transcript_coding.end;
        vote.stop.identity = identity(std::ssize(codons_) - decoding::site_context, std::ssize(codons_));
    }

    void add_introns(Vote& vote) const {
        const bool is_forward = model_.strand != io::Strand::reverse;
        std::int64_t before = 0;
        std::int64_t after = 0;  // the first codon past the intron
        std::int64_t ahead = 0;  // one past the last codon that is paired before it
        for (std::size_t step = 0; step < model_.introns.size(); ++step) {
            const std::size_t index = is_forward ? step : model_.introns.size() - 1 - step;
            const io::Span exon = model_.exons[is_forward ? index : index + 1];
            before += exon.end - exon.begin;
            for (; after < std::ssize(codons_) && codons_[after].transcript < before; ++after) {
                if (codons_[after].transcript >= 0) ahead = after + 1;
            }
            const dulse_intron& intron = model_.introns[index];
            if (!vote.span.contains({intron.span.begin, intron.span.end})) continue;
            // Codons that the query has in the intron's place count against both sides.
            const float lower = std::min(identity(after - decoding::site_context, after),
                                         identity(ahead, ahead + decoding::site_context));
            vote.introns.push_back({{intron.span.begin, intron.span.end}, lower, static_cast<float>(intron.margin)});
        }
        std::ranges::sort(vote.introns, {}, &VotedIntron::span);
    }

    const Model& model_;
    const GeneticCode& code_;
    io::Bases transcript_;
    io::Bases query_;
    std::string_view residues_;
    std::vector<Codon> codons_;  ///< From the first that is paired to the last.
    std::vector<std::int32_t> matches_before_;
    std::vector<std::int64_t> selenocysteines_;  ///< Their places in the transcript.
};

}  // namespace

std::int64_t Vote::aligned_bases() const {
    std::int64_t sum = 0;
    for (const VotedBlock& block : blocks) sum += block.span.length();
    return sum;
}

std::int64_t bases_in_frame(const Vote& vote, const ExonChain& gene) {
    if (vote.sequence != gene.sequence || vote.strand != gene.strand) return 0;
    std::int64_t shared = 0;
    // The bases of a codon that lie below the exon.
    std::int64_t carried =
        (3 - (gene.strand == io::Strand::reverse ? gene.length() - gene.cds.phase : gene.cds.phase) % 3) % 3;
    auto block = vote.blocks.begin();
    for (const io::Span exon : gene.exons) {
        while (block != vote.blocks.end() && block->span.end <= exon.begin) ++block;
        for (auto each = block; each != vote.blocks.end() && each->span.begin < exon.end; ++each) {
            if (each->frame != (exon.begin + 3 - carried) % 3) continue;
            shared += std::min(each->span.end, exon.end) - std::max(each->span.begin, exon.begin);
        }
        carried = (carried + exon.length()) % 3;
    }
    return shared;
}

Vote vote_of(const Transcript& alignment, const GeneticCode& code) {
    Vote vote = VoteBuilder(alignment, code).build();
    if (alignment.query && is_conserved(*alignment.query)) {
        for (VotedEnd* end : {&vote.start, &vote.stop}) end->has_codon = end->is_telling = false;
    }
    return vote;
}

Vote vote_of(const ExonChain& chain, Voter voter, double weight, const Sources& sources) {
    Vote vote = vote_of({nullptr, build_model(chain.coding_part(), sources)}, sources.codes->of(chain.sequence));
    vote.voter = voter;
    for (VotedEnd* end : {&vote.start, &vote.stop}) end->is_telling = end->has_codon;
    vote.weight = static_cast<float>(weight);
    return vote;
}

}  // namespace dulse::genes
