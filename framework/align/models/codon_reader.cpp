#include <dulse/align/models/codon_reader.hpp>

#include <dulse/align/models/tuning.hpp>

namespace dulse::align {

bool CodonReader::has_stop(Interval codons) const {
    for (Position at = codons.begin; at + 3 <= codons.end; at += 3) {
        if (is_stop(at)) return true;
    }
    return false;
}

std::optional<Position> CodonReader::find_start(Position codon, Position wanted, Interval range) const {
    std::optional<Position> best;
    for (Position at = codon; at >= range.begin && is_open(at); at -= 3) {
        if (is_start(at) && (!best || std::abs(at - wanted) < std::abs(*best - wanted))) best = at;
    }
    for (Position at = codon + 3; at <= range.end; at += 3) {
        if (!is_start(at)) continue;
        return best && std::abs(*best - wanted) <= model_tuning::inward_start_handicap * (at - wanted) ? best : at;
    }
    return best;
}

std::optional<Position> CodonReader::find_stop(Interval aligned, Position wanted, Position last) const {
    for (Position codon = aligned.begin; codon <= last; codon += 3) {
        if (is_stop(codon)) return codon;
        if (!is_open(codon) && codon + 3 >= aligned.end) break;
        if (codon >= wanted && code_.may_end(transcript_.at(codon)) && !code_.is_stop(transcript_.at(codon)))
            return codon;
    }
    return std::nullopt;
}

}  // namespace dulse::align
