#include <dulse/align/locate/translated_scan.hpp>

#include <bit>
#include <utility>

#include <dulse/align/locate/extension.hpp>
#include <dulse/align/locate/tuning.hpp>

namespace dulse::align {
namespace {

constexpr Position block_length = 4096;  // codons looked up together, so that their cache misses overlap
constexpr Position padding = 128;        // letters on either side of a frame, which its seeds' flanks may reach

/// A bit for each of 64 letters: whether it is a stop codon, or unknown.
std::uint64_t find_gaps(const Letter* letters) {
    static_assert(genome_gap_letter == 15 && letter_count < 15 && std::endian::native == std::endian::little);
    constexpr Word ones = 0x0101010101010101U;
    std::uint64_t gaps = 0;
#pragma GCC unroll 8
    for (unsigned group = 0; group < 64; group += 8) {
        Word word = 0;
        std::memcpy(&word, letters + group, sizeof word);
        gaps |=
            ((word + ones) >> 4U & ones) * 0x0102040810204080U >> 56U << group;  // only 15 carries into the fifth bit
    }
    return gaps;
}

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
    std::vector<Letter> padded(length + 2 * TranslatedShape::flank, query_gap_letter);
    Letter* const letters = &padded[TranslatedShape::flank];
    std::ranges::transform(peptide.residues(), letters,
                           [](AminoAcid residue) { return letter_of(residue, query_gap_letter); });
    for (Position begin = 0; begin + shape_.span() <= length; ++begin) {
        Points surprise = 0;
        for (int offset = 0; offset < shape_.span(); ++offset)
            surprise += shape_.must_match(offset) ? surprise_[letters[begin + offset]] : 0;
        if (surprise >= 0) seeds.push_back({{shape_.hash(letters + begin)}, shape_.context(letters + begin), begin});
    }
}

TranslatedScanner::TranslatedScanner(const SeedIndex& index, std::span<const TranslatedQuery> queries,
                                     const TranslatedShape& shape, const GeneticCodes& codes)
    : index_(index),
      queries_(queries),
      shape_(shape),
      codes_(codes),
      probes_(block_length),
      histories_(queries.size()) {}

std::span<const FoundAnchor> TranslatedScanner::scan(const io::Region& window, std::span<const io::Base> bases) {
    window_ = window;
    found_.clear();
    bases_.assign(bases.begin(), bases.end());
    const CodonTable amino_acids(codes_.of(window.sequence));
    CodonTable letters = amino_acids;
    for (Letter& letter : letters.known) letter = letter_of(letter, genome_gap_letter);
    letters.unknown = genome_gap_letter;
    for (const io::Strand strand : {io::Strand::forward, io::Strand::reverse}) {
        strand_ = strand;
        if (strand == io::Strand::reverse) io::reverse_complement(bases_);
        for (frame_ = 0; frame_ < 3 && frame_ + 3 <= std::ssize(bases_); ++frame_) scan_frame(amino_acids, letters);
    }
    return found_;
}

void TranslatedScanner::scan_frame(const CodonTable& amino_acids, const CodonTable& letters) {
    ++frame_number_;
    const Position count = (static_cast<Position>(bases_.size()) - frame_) / 3;
    codons_.resize(count);
    amino_acids.translate(&bases_[frame_], codons_);
    letters_.assign(count + 2 * padding, genome_gap_letter);
    letters.translate(&bases_[frame_], std::span(letters_).subspan(padding, count));
    for (Position begin = 0; begin < count; begin += block_length) {
        index_.look_up(probe(begin, std::min(begin + block_length, count)),
                       [this](const Probe& probe, auto entries) { compare(probe, entries); });
        extend_hits();
    }
}

/// The seeds from the codon `begin` on that lie in an open frame, and that the index may have.
std::span<const TranslatedScanner::Probe> TranslatedScanner::probe(Position begin, Position end) {
    const Letter* const letters = &letters_[padding];
    const TranslatedShape shape = shape_;
    const int open_length = shape.span() + 2 * tuning::open_flank;
    std::array<Position, block_length> codons;
    std::array<std::uint32_t, block_length + 64> hashes;
    std::size_t open_count = 0;
    std::uint64_t next_gaps = find_gaps(letters + begin - tuning::open_flank);
    for (Position first = begin; first < end; first += 64) {
        const std::uint64_t gaps = std::exchange(next_gaps, find_gaps(letters + first + 64 - tuning::open_flank));
        // Each gap closes the seeds before it, twice as many with each step.
        __extension__ auto closed = static_cast<unsigned __int128>(next_gaps) << 64U | gaps;
        for (int reach = 1; reach < open_length; reach *= 2) closed |= closed >> std::min(reach, open_length - reach);
        for (auto open = static_cast<std::uint64_t>(~closed); open != 0; open &= open - 1) {
            const Position codon = codons[open_count] = first + std::countr_zero(open);
            index_.prefetch_presence(hashes[open_count++] =
                                         static_cast<std::uint32_t>(shape.hash(letters + codon) >> 32U));
        }
    }
    std::fill_n(&hashes[open_count], 64, 0);
    std::size_t count = 0;
    for (std::size_t first = 0; first < open_count; first += 64) {
        for (std::uint64_t found = index_.may_have(&hashes[first]); found != 0; found &= found - 1) {
            const std::size_t index = first + std::countr_zero(found);
            if (index >= open_count) break;
            Probe& probe = probes_[count++];
            probe.codon = codons[index];
            probe.seed.hash = shape.hash(letters + probe.codon);
        }
    }
    return {probes_.data(), count};
}

void TranslatedScanner::compare(const Probe& probe, std::span<const SeedIndex::Entry> entries) {
    const Word context = shape_.context(&letters_[padding + probe.codon]);
    const int most_unequal = 2 * TranslatedShape::flank - tuning::least_context_matches;
    for (const SeedIndex::Entry& entry : entries) {
        if (count_unequal_letters(context, entry.context) > most_unequal) continue;
        if (entry.tag == SeedIndex::tag(probe.seed.hash)) hits_.push_back({&probe, &entry});
    }
    if (hits_.size() > tuning::most_waiting_hits) extend_hits();
}

void TranslatedScanner::extend_hits() {
    visit_prefetched<Hit>(
        hits_,
        [this](Hit hit) {
            prefetch(&histories_[hit.entry->query]);
            prefetch(&queries_[hit.entry->query]);
        },
        [this](Hit hit) {
            const TranslatedQuery& query = queries_[hit.entry->query];
            prefetch(query.peptide);
            prefetch(query.residues + hit.entry->position);
        },
        [this](Hit hit) { extend(*hit.entry, *hit.probe); });
    hits_.clear();
}

void TranslatedScanner::extend(const SeedIndex::Entry& entry, const Probe& probe) {
    const Position span = shape_.span();
    const Position at = probe.codon;
    const auto from = static_cast<Position>(entry.position);
    History& history = histories_[entry.query];
    if (history.frame_number != frame_number_) history = {.frame_number = frame_number_};
    for (std::size_t age = 0; age < History::depth; ++age) {
        if (history.diagonals[age] == at - from && at + span <= history.reaches[age]) return;
    }
    const TranslatedQuery& query = queries_[entry.query];
    const Peptide& peptide = *query.peptide;
    if (history.extended > tuning::extension_budget(peptide.length())) return;

    const AminoAcid* const codons = &codons_[at];
    const auto score_at = [&](Position offset) { return peptide.score(from + offset, codons[offset]); };
    Points score = 0;
    for (Position offset = 0; offset < span; ++offset) {
        const bool differs =
            letters_[padding + at + offset] != letter_of(peptide.residues()[from + offset], query_gap_letter);
        if (differs && shape_.must_match(offset)) return;  // another seed of the same hash
        score += score_at(offset);
    }
    const Position ahead = std::min(static_cast<Position>(codons_.size()) - at, peptide.length() - from) - span;
    const Extension left = extend_while_good(std::min(at, from), tuning::translated_x_drop,
                                             [&](Position step) { return score_at(-1 - step); });
    const Extension right =
        extend_while_good(ahead, tuning::translated_x_drop, [&](Position step) { return score_at(span + step); });
    Anchor anchor{window_.sequence,
                  strand_,
                  frame_ + 3 * (at - left.length),
                  peptide.base_of(from - left.length),
                  3 * (left.length + span + right.length),
                  left.score + score + right.score};
    history.extended += anchor.length / 3;
    if (anchor.bits() < tuning::least_translated_bits) return;
    std::shift_right(history.diagonals.begin(), history.diagonals.end(), 1);
    std::shift_right(history.reaches.begin(), history.reaches.end(), 1);
    history.diagonals[0] = at - from;
    history.reaches[0] = at + span + right.length;

    if (strand_ == io::Strand::reverse) {
        anchor.genome = std::ssize(bases_) - anchor.genome_end();
        anchor.query = query.length - anchor.query_end();
    }
    if (query.reversed) anchor.strand = opposite(strand_);
    anchor.genome += window_.span.begin;
    found_.push_back({entry.query, anchor});
}

}  // namespace dulse::align
