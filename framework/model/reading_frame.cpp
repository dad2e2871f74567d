#include <dulse/model/reading_frame.hpp>

#include <algorithm>

namespace dulse {
namespace {

/// Bases. Codes whose stops have a sense too read them as stops this near to a transcript's end.
constexpr std::int64_t end_of_transcript = 150;

/// Whether starts other than ATG are common, as in the codes of organelles and bacteria. All of those allow GTG.
bool starts_freely(const GeneticCode& code) { return code.may_start(io::encode("GTG").data()); }

}  // namespace

std::vector<OpenFrame> find_open_frames(std::span<const io::Base> bases, const GeneticCode& code,
                                        std::int64_t least_length) {
    std::vector<OpenFrame> frames;
    for (std::int64_t first = 0; first < 3; ++first) {
        OpenFrame frame{{first, first}};
        for (std::int64_t at = first; at + 3 <= std::ssize(bases); at += 3) {
            if (!frame.start && GeneticCode::is_start(&bases[at])) frame.start = at;
            if (!code.is_stop(&bases[at]) && at + 6 <= std::ssize(bases)) continue;
            frame.span.end = at + 3;
            if (frame.span.length() >= least_length) frames.push_back(frame);
            frame = {{at + 3, at + 3}};
        }
    }
    return frames;
}

std::int64_t coding_end(std::span<const io::Base> bases, io::Span codons, const GeneticCode& code) {
    std::int64_t end = codons.end;
    if (code.is_stop(&bases[end - 3])) return end;
    for (std::int64_t at = end - 3; at > codons.begin && (end == codons.end || at + end_of_transcript >= codons.end);
         at -= 3) {
        if (code.may_end(&bases[at])) end = at + 3;
    }
    return end;
}

bool inherits_start(const io::Base* codon, const io::Base* relatives, const GeneticCode& code) {
    if (relatives != nullptr && std::equal(codon, codon + 3, relatives)) return true;
    return code.may_start(codon) &&
           (starts_freely(code) || (relatives != nullptr && !GeneticCode::is_start(relatives)));
}

bool encodes(const io::Base* codon, char residue, const GeneticCode& code) {
    if (borrows_stop(residue)) return io::decode({codon, 3}) == (residue == 'U' ? "TGA" : "TAG");
    return residue != 'X' && code.translate(codon) == residue;
}

std::vector<io::Recoding> selenocysteines_in(std::span<const io::Base> bases, io::Span codons,
                                             const GeneticCode& code) {
    std::vector<io::Recoding> recodings;
    for (std::int64_t at = codons.begin; at + 3 <= codons.end; at += 3) {
        if (code.is_stop(&bases[at]) && encodes(&bases[at], 'U', code))
            recodings.push_back({static_cast<std::int32_t>(at), 'U'});
    }
    return recodings;
}

bool CodonReader::has_stop(std::int64_t begin, std::int64_t end) const {
    for (std::int64_t codon = begin; codon + 3 <= end; codon += 3) {
        if (is_stop(codon)) return true;
    }
    return false;
}

std::string CodonReader::translate(io::Span codons, bool begins_with_start, bool ends_with_stop) const {
    std::string protein;
    for (std::int64_t codon = codons.begin; codon + 3 <= codons.end - (ends_with_stop ? 1 : 0); codon += 3) {
        protein += residue(codon);
    }
    if (begins_with_start && !protein.empty()) protein.front() = 'M';
    return protein;
}

}  // namespace dulse
