#include <dulse/align/locate/translated_scan.hpp>

#include <bit>

#include <dulse/align/locate/extension.hpp>
#include <dulse/align/locate/tuning.hpp>

namespace dulse::align {
namespace {

constexpr Position block_length = 3072;  // positions looked up together, so that their cache misses overlap
constexpr Position padding = 96;         // bases beside a block that its seeds and their contexts reach

constexpr auto genome_letters = [] {
    std::array<Letter, amino_acid_count> letters{};
    for (AminoAcid codon = 0; codon < amino_acid_count; ++codon) letters[codon] = letter_of(codon, genome_gap_letter);
    return letters;
}();

}  // namespace

SeedChoice::SeedChoice(const TranslatedShape& shape, const Composition& genome) : shape_(shape) {
    std::array<double, letter_count> shares{};
    for (AminoAcid amino_acid = 0; const double share : genome) shares[letter_of(amino_acid++, 0)] += share;
    surprise_.fill(never / 16);
    for (std::size_t letter = 0; letter < letter_count; ++letter)
        surprise_[letter] = to_points(-std::log2(shares[letter]) - tuning::least_seed_bits);
}

void SeedChoice::list_seeds(const Peptide& peptide, std::vector<QuerySeed>& seeds) const {
    const Position length = peptide.length();
    std::vector<Word> words(1 + length + TranslatedShape::flank);  // words[end] ends just before the residue `end`
    words[0] = query_gap_letter * 0x1111111111111111U;
    for (Position end = 1; end < std::ssize(words); ++end) {
        words[end] = push_letter(words[end - 1],
                                 letter_of(end <= length ? peptide.residues()[end - 1] : stop_codon, query_gap_letter));
    }
    for (Position begin = 0; begin + shape_.span() <= length; ++begin) {
        Points surprise = 0;
        for (int offset = 0; offset < shape_.span(); ++offset)
            surprise += shape_.must_match(offset) ? surprise_[words[begin + offset + 1] & 15U] : 0;
        const Word* end = &words[begin + shape_.span()];
        if (surprise >= 0) seeds.push_back({{shape_.hash(*end)}, shape_.context(end, 1), begin});
    }
}

TranslatedScanner::TranslatedScanner(const SeedIndex& index, std::span<const TranslatedQuery> queries,
                                     const TranslatedShape& shape, const GeneticCodes& codes)
    : index_(index),
      queries_(queries),
      shape_(shape),
      codes_(codes),
      words_(block_length + 2 * padding),
      probes_(block_length),
      histories_(queries.size()) {}

std::span<const FoundAnchor> TranslatedScanner::scan(const io::Region& window, std::span<const io::Base> bases) {
    window_ = window;
    found_.clear();
    bases_.assign(bases.begin(), bases.end());
    const Translator translate(codes_.of(window.sequence));
    strand_ = io::Strand::forward;
    scan_strand(translate);
    io::reverse_complement(bases_);
    strand_ = io::Strand::reverse;
    scan_strand(translate);
    return found_;
}

void TranslatedScanner::scan_strand(const Translator& translate) {
    ++strand_number_;
    const Position count = static_cast<Position>(bases_.size()) - 2;
    codons_.assign(bases_.size() + std::size_t{2} * padding, stop_codon);
    AminoAcid* const codons = &codons_[padding];
    const io::Base* const bases = bases_.data();
    for (Position at = 0; at < count; ++at) codons[at] = translate(bases + at);
    for (Position begin = 0; begin < count; begin += block_length) {
        index_.look_up(probe(begin, std::min(begin + block_length, count)),
                       [this](const Probe& probe, auto entries) { compare(probe, entries); });
    }
}

/// The seeds whose last codons begin from `begin` on, that lie in an open frame, and that the index may have.
std::span<const TranslatedScanner::Probe> TranslatedScanner::probe(Position begin, Position end) {
    words_begin_ = begin - padding;
    const AminoAcid* const codons = &codons_[padding + words_begin_];
    Word* const words = words_.data();
    std::array<Word, 3> frames{};
    for (Position at = 0; at + 3 <= end - begin + 2 * padding; at += 3) {
#pragma GCC unroll 3
        for (int frame = 0; frame < 3; ++frame)
            words[at + frame] = frames[frame] = push_letter(frames[frame], genome_letters[codons[at + frame]]);
    }

    // Stops are sought a frame at a time in plain loops, which the compiler puts in vectors.
    std::array<std::uint8_t, block_length> is_closed{};
    for (Position offset = 1 - shape_.span() - tuning::open_flank; offset <= tuning::open_flank; ++offset) {
        const AminoAcid* const shifted = codons + padding + 3 * offset;
        for (Position at = 0; at < end - begin; ++at)
            is_closed[at] |= static_cast<std::uint8_t>(shifted[at] >= unknown_amino_acid);
    }
    std::array<std::uint16_t, block_length> open{};
    std::size_t open_count = 0;
    for (Position at = 0; at < end - begin; ++at) {
        open[open_count] = static_cast<std::uint16_t>(at);
        open_count += 1U - is_closed[at];
    }

    const TranslatedShape shape = shape_;
    std::array<std::uint32_t, block_length> hashes{};
    for (std::size_t index = 0; index < open_count; ++index) {
        hashes[index] = static_cast<std::uint32_t>(shape.hash(words[padding + open[index]]) >> 32U);
        index_.prefetch_presence(hashes[index]);
    }
    std::size_t count = 0;
    for (std::size_t first = 0; first < open_count; first += 64) {
        for (std::uint64_t found = index_.may_have(&hashes[first]); found != 0; found &= found - 1) {
            const std::size_t index = first + std::countr_zero(found);
            if (index >= open_count) break;
            Probe& probe = probes_[count++];
            probe.seed.hash = shape.hash(words[padding + open[index]]);
            probe.last = begin + open[index];
        }
    }
    return {probes_.data(), count};
}

void TranslatedScanner::compare(const Probe& probe, std::span<const SeedIndex::Entry> entries) {
    const Word context = shape_.context(&words_[probe.last - words_begin_], 3);
    const int most_unequal = 2 * TranslatedShape::flank - tuning::least_context_matches;
    for (const SeedIndex::Entry& entry : entries) {
        if (count_unequal_letters(context, entry.context) > most_unequal) continue;
        if (entry.tag == SeedIndex::tag(probe.seed.hash)) extend(entry, probe);
    }
}

void TranslatedScanner::extend(const SeedIndex::Entry& entry, const Probe& probe) {
    const Position span = shape_.span();
    const Position at = probe.last - 3 * (span - 1);
    const auto from = static_cast<Position>(entry.position);
    History& history = histories_[entry.query];
    if (history.strand_number != strand_number_) history = {.strand_number = strand_number_};
    for (std::size_t age = 0; age < History::depth; ++age) {
        if (history.diagonals[age] == at - 3 * from && probe.last < history.reaches[age]) return;
    }
    const TranslatedQuery& query = queries_[entry.query];
    const Peptide& peptide = *query.peptide;
    if (history.extended > tuning::extension_budget(peptide.length())) return;

    const AminoAcid* const codons = &codons_[padding + at];
    const auto score_at = [&](Position offset) { return peptide.score(from + offset, codons[3 * offset]); };
    Points score = 0;
    for (Position offset = 0; offset < span; ++offset) {
        const bool differs =
            genome_letters[codons[3 * offset]] != letter_of(peptide.residues()[from + offset], query_gap_letter);
        if (differs && shape_.must_match(offset)) return;  // another seed of the same hash
        score += score_at(offset);
    }
    const Position ahead = std::min((static_cast<Position>(bases_.size()) - at) / 3, peptide.length() - from) - span;
    const Extension left = extend_while_good(std::min(at / 3, from), tuning::translated_x_drop,
                                             [&](Position step) { return score_at(-1 - step); });
    const Extension right =
        extend_while_good(ahead, tuning::translated_x_drop, [&](Position step) { return score_at(span + step); });
    Anchor anchor{window_.sequence,
                  strand_,
                  at - 3 * left.length,
                  peptide.base_of(from - left.length),
                  3 * (left.length + span + right.length),
                  left.score + score + right.score};
    history.extended += anchor.length / 3;
    if (anchor.bits() < tuning::least_translated_bits) return;
    std::shift_right(history.diagonals.begin(), history.diagonals.end(), 1);
    std::shift_right(history.reaches.begin(), history.reaches.end(), 1);
    history.diagonals[0] = at - 3 * from;
    history.reaches[0] = static_cast<Position>(anchor.genome_end());

    if (strand_ == io::Strand::reverse) {
        anchor.genome = std::ssize(bases_) - anchor.genome_end();
        anchor.query = query.length - anchor.query_end();
    }
    if (query.reversed) anchor.strand = opposite(strand_);
    anchor.genome += window_.span.begin;
    found_.push_back({entry.query, anchor});
}

}  // namespace dulse::align
