#include <dulse/genes/lift/carry/frame.hpp>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include <dulse/genes/lift/tuning.hpp>
#include <dulse/model/reading_frame.hpp>

namespace dulse::genes::lift {
namespace {

Translation read_codons(const io::Bases& bases, std::int64_t phase, const GeneticCode& code,
                        std::vector<io::Recoding> recodings, bool has_start) {
    const CodonReader reader(bases, code, std::move(recodings));
    const std::int64_t length = std::max<std::int64_t>(std::ssize(bases) - phase, 0);
    const std::int64_t last = phase + (length - 1) / 3 * 3;
    const bool has_stop = length > 0 && (reader.is_stop(last) || (length % 3 == 0 && code.may_end(&bases[last])));
    return {reader.translate({phase, phase + length}, has_start, has_stop), has_start && length >= 3, has_stop,
            has_stop ? 0 : length % 3};
}

io::Bases codon_at(const io::Bases& bases, std::int64_t offset) {
    return {bases.begin() + offset, bases.begin() + std::min(offset + 3, std::ssize(bases))};
}

/// The offset in `location` of the bases that it shares with `image`, and their offset in that.
template <class Visit>
void for_each_overlap(const io::Location& location, const io::Piece& image, const Visit& visit) {
    std::int64_t before = 0;
    for (const io::Piece& piece : location) {
        const io::Span shared{std::max(piece.span.begin, image.span.begin), std::min(piece.span.end, image.span.end)};
        if (shared.length() > 0 && piece.sequence == image.sequence && piece.is_reverse() == image.is_reverse()) {
            const auto skipped = [&](io::Span whole) {
                return piece.is_reverse() ? whole.end - shared.end : shared.begin - whole.begin;
            };
            visit(before + skipped(piece.span), skipped(image.span), shared.length());
        }
        before += piece.span.length();
    }
}

}  // namespace

std::int64_t Translation::count(char residue) const { return std::ranges::count(protein, residue); }

Frame::Frame(const io::ReferenceTranscript& transcript, const GeneMap& map, const Excerpts& bases, GeneticCode code)
    : transcript_(transcript),
      map_(map),
      bases_(bases),
      code_(std::move(code)),
      coding_(bases.reference.read(transcript.coding)),
      pairs_(map.pair_up(transcript.coding)) {
    std::vector<io::Recoding> recodings;
    for (const io::RecodedCodon& codon : transcript.recoded) {
        if (const auto offset = io::offset_in(transcript.coding, codon.first_base))
            recodings.push_back({static_cast<std::int32_t>(*offset), codon.residue});
    }
    reference_ = read_codons(coding_, transcript.phase, code_, std::move(recodings), transcript.has_start);
}

Translation Frame::translate(const io::TranscriptShape& shape) const {
    const io::Bases bases = bases_.genome.read(shape.coding);
    std::vector<io::Recoding> recodings;
    for (const io::RecodedCodon& codon : transcript_.recoded) {
        const std::optional<io::Piece> image = map_.carry(codon.first_base);
        if (!image) continue;
        const std::optional<std::int64_t> offset = io::offset_in(shape.coding, *image);
        const std::optional<std::int64_t> own = io::offset_in(transcript_.coding, codon.first_base);
        if (offset && own && codon_at(bases, *offset) == codon_at(coding_, *own))
            recodings.push_back({static_cast<std::int32_t>(*offset), codon.residue});
    }
    const bool is_aligned = transcript_.has_start && !pairs_.empty() && pairs_.front().offset == 0 &&
                            io::offset_in(shape.coding, pairs_.front().image) == 0;
    const bool has_start =
        shape.phase == 0 && bases.size() >= 3 &&
        (GeneticCode::is_start(bases.data()) || (is_aligned && inherits_start(bases.data(), coding_.data(), code_)));
    return read_codons(bases, shape.phase, code_, std::move(recodings), has_start);
}

bool Frame::is_open(const Translation& translation) const {
    return (translation.has_start || !reference_.has_start) && (translation.has_stop || !reference_.has_stop) &&
           translation.count('*') <= reference_.count('*');
}

SharedResidues Frame::shared_residues(const io::TranscriptShape& shape, const Translation& translation) const {
    const std::string& own = reference_.protein;
    if (translation.protein == own) return {std::ssize(own), {0, std::ssize(own)}};
    const std::string_view read =
        std::string_view(translation.protein)
            .substr(0, reference_.count('*') == 0 ? translation.protein.find('*') : std::string::npos);
    SharedResidues shared;
    for (const Pairs& run : pairs_) {
        for_each_overlap(shape.coding, run.image, [&](std::int64_t offset, std::int64_t skipped, std::int64_t length) {
            const std::int64_t first = run.offset + skipped - transcript_.phase;
            const std::int64_t shift = offset - shape.phase - first;
            if (shift % 3 != 0) return;
            for (std::int64_t codon = std::max((first + 2) / 3, shared.codons.end); 3 * codon < first + length;
                 ++codon) {
                const auto other = static_cast<std::size_t>(codon + shift / 3);
                if (codon >= std::ssize(own) || other >= read.size() || own[codon] != read[other]) continue;
                shared.codons = {shared.count++ == 0 ? codon : shared.codons.begin, codon + 1};
            }
        });
    }
    return shared;
}

io::Bases Frame::aligned_bases() const {
    io::Bases aligned(coding_.size(), io::unknown_base);
    for (const Pairs& run : pairs_) std::ranges::copy(bases_.genome.read(run.image), aligned.begin() + run.offset);
    return aligned;
}

std::int64_t Frame::aligned_residues() const {
    const std::string aligned = read_codons(aligned_bases(), transcript_.phase, code_, {}, false).protein;
    std::int64_t count = 0;
    for (std::size_t at = 0; at < std::min(aligned.size(), reference_.protein.size()); ++at) {
        count += static_cast<int>(aligned[at] == reference_.protein[at]);
    }
    return count;
}

std::int64_t Frame::room_before(const io::Location& coding, const io::Excerpt& bases) const {
    constexpr std::int64_t at_once = 300;
    std::int64_t room = 0;
    for (std::int64_t done = 0; done < tuning::longest_extension; done += at_once) {
        const io::Bases before = bases.read(coding.front().part(-done - at_once, -done));
        for (std::int64_t at = at_once - 3; at >= 0; at -= 3) {
            if (!is_known_codon(&before[at]) || code_.is_stop(&before[at])) return room;
            if (GeneticCode::is_start(&before[at])) room = done + at_once - at;
        }
    }
    return room;
}

std::vector<Lesion> Frame::find_lesions() const {
    const io::Bases aligned = aligned_bases();
    const auto is_alike = [&](io::Span span) {
        span = {std::max<std::int64_t>(span.begin, 0), std::min(span.end, std::ssize(aligned))};
        double matches = 0;
        for (std::int64_t at = span.begin; at < span.end; ++at) matches += static_cast<int>(aligned[at] == coding_[at]);
        return matches >= tuning::lesion_identity * static_cast<double>(span.length());
    };
    // The length of a gap is a guess.
    const auto is_in_gap = [&](const io::Piece& after) {
        const io::Bases around =
            bases_.genome.read(after.part(-tuning::longest_frameshift - tuning::gap_bases, tuning::gap_bases));
        return std::ranges::count(around, io::unknown_base) >= tuning::gap_bases;
    };
    std::vector<Lesion> lesions;
    const auto add = [&](bool is_frameshift, io::Span offsets, const io::Piece& place) {
        if (is_alike({offsets.begin - tuning::lesion_context, offsets.begin}) &&
            is_alike({offsets.end, offsets.end + tuning::lesion_context})) {
            lesions.push_back({is_frameshift, std::max<std::int64_t>(offsets.begin - transcript_.phase, 0) / 3, place});
        }
    };
    for (std::size_t index = 0; index < pairs_.size(); ++index) {
        const Pairs& run = pairs_[index];
        if (index > 0) {
            const Pairs& last = pairs_[index - 1];
            const std::int64_t deleted = run.offset - last.end();
            const std::int64_t inserted = last.piece == run.piece ? distance_between(last.image, run.image) : 0;
            if ((inserted - deleted) % 3 != 0 && std::max(inserted, deleted) <= tuning::longest_frameshift &&
                !is_in_gap(run.image)) {
                add(true, {last.end(), run.offset}, run.image.part(0, 1));
            }
        }
        for (std::int64_t codon = (run.offset - transcript_.phase + 2) / 3; codon < std::ssize(reference_.protein);
             ++codon) {
            const std::int64_t at = transcript_.phase + 3 * codon;
            if (at >= run.end()) break;
            if (code_.translate(&aligned[at]) != '*' || code_.translate(&coding_[at]) == '*') continue;
            add(false, {at, at + 3}, run.image.part(at - run.offset, at - run.offset + 1));
        }
    }
    return lesions;
}

}  // namespace dulse::genes::lift
