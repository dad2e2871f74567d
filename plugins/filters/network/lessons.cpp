#include "lessons.hpp"

#include <algorithm>
#include <optional>

#include "tuning.hpp"

namespace dulse::network {
namespace {

constexpr auto is_coding = [](std::uint8_t label) { return label >= DULSE_LABEL_FIRST && label <= DULSE_LABEL_THIRD; };

/// The logistic function, by a series and squarings, since `exp` rounds otherwise from one library to the next.
float chance_of(float odds) {
    const float small = std::clamp(-odds, -16.0F, 16.0F) / 32;
    float power = 1 + small * (1 + small * (0.5F + small * (1.0F / 6 + small * (1.0F / 24))));
    for (int squaring = 0; squaring < 5; ++squaring) power *= power;
    return 1 / (1 + power);
}

/// Whether the motif that begins at `label` is a real site; nothing if that is not known.
std::optional<bool> is_real(int kind, const std::uint8_t* label) {
    const std::uint8_t* const border = label + (kind == acceptor ? 2 : kind == stop ? 3 : 0);
    const std::uint8_t before = border[-1];
    const std::uint8_t after = border[0];
    if (before == DULSE_LABEL_UNKNOWN || after == DULSE_LABEL_UNKNOWN) return std::nullopt;
    if (kind == donor) return is_coding(before) && after == DULSE_LABEL_INTRON;
    if (kind == acceptor) return before == DULSE_LABEL_INTRON && is_coding(after);
    if (kind == start) return before == DULSE_LABEL_OUTSIDE && after == DULSE_LABEL_FIRST;
    return before == DULSE_LABEL_THIRD && after == DULSE_LABEL_OUTSIDE;
}

}  // namespace

void Lesson::mutate(double share, const Motifs& motifs, Random& random) {
    constexpr std::size_t spared = 3;
    const auto zone = [&](std::size_t at) { return std::min<int>(labels[at], DULSE_LABEL_FIRST); };
    for (auto count = static_cast<int>(share * static_cast<double>(bases.size())); count > 0; --count) {
        const std::size_t at = spared + random() % (bases.size() - 2 * spared);
        if (zone(at - spared) != zone(at + spared)) continue;
        // Taken from the lesson itself, so that its composition stays.
        const sdk::Base old = bases[at];
        bases[at] = bases[random() % bases.size()];
        if (is_coding(labels[at]) && motifs[word_at(&bases[at - (labels[at] - DULSE_LABEL_FIRST)])] == stop)
            bases[at] = old;
    }
}

void Lesson::mark(const Reading& reading, Pass& pass, Answers& answers) const {
    const std::uint8_t* const label = &labels[Reading::margin];
    // Outside the known genes, what looks very much like a gene is often one that was missed.
    const auto error = [](float chance, bool truth, bool outside) {
        if (truth || !outside) return chance - static_cast<float>(truth);
        return chance * (1 - chance) / (1 - chance + missing_share * chance);
    };
    for (int kind = 0; kind < site_kinds; ++kind) {
        for (int index = 0; const std::int32_t position : reading.sites(kind)) {
            if (const std::optional<bool> truth = is_real(kind, label + position)) {
                pass.slope(kind, index) =
                    error(chance_of(pass.odds(kind, index)), *truth, label[position] == DULSE_LABEL_OUTSIDE);
                ++answers[kind][*truth ? 1 : 0];
            }
            ++index;
        }
    }
    std::vector<std::array<float, 2>> chances(std::size_t{3} * reading.row_count());
    for (int slot = 0; slot < 3 * reading.row_count(); ++slot) {
        chances[slot] = {chance_of(pass.odds(codon, slot)), chance_of(pass.odds(intron, slot))};
    }
    for (int position = 0; position < lesson_length; ++position) {
        if (label[position] == DULSE_LABEL_UNKNOWN) continue;
        const int slot = reading.slots()[position];
        const bool is_codon = label[position] == DULSE_LABEL_FIRST;
        const bool is_intron = label[position] == DULSE_LABEL_INTRON;
        const bool outside = label[position] == DULSE_LABEL_OUTSIDE;
        pass.slope(codon, slot) += codon_emphasis * error(chances[slot][0], is_codon, outside);
        pass.slope(intron, slot) += intron_emphasis * error(chances[slot][1], is_intron, outside);
        ++answers[codon][is_codon ? 1 : 0];
        ++answers[intron][is_intron ? 1 : 0];
    }
}

Syllabus::Syllabus(std::span<const sdk::Window> windows) : windows_(windows) {
    for (const sdk::Window& window : windows) {
        ends_.push_back(bases() + window.length);
        for (const std::uint8_t* labels : {window.forward_labels, window.reverse_labels}) {
            coding_bases_ += std::count_if(labels, labels + window.length, is_coding);
        }
    }
}

void Syllabus::draw(Random& random, Lesson& lesson) const {
    const std::int64_t length = lesson_length + 2 * Reading::margin;
    while (true) {
        const auto place = static_cast<std::int64_t>(random() % bases());
        const sdk::Window& window = windows_[std::ranges::upper_bound(ends_, place) - ends_.begin()];
        const std::int64_t taken = std::min(length, window.length);
        const auto begin = static_cast<std::int64_t>(random() % (window.length - taken + 1));
        const bool is_reverse = random() % 2 == 1;
        const std::uint8_t* const labels = (is_reverse ? window.reverse_labels : window.forward_labels) + begin;
        if (std::none_of(labels, labels + taken, is_coding) && uniform(random) >= empty_share) continue;
        lesson.bases.assign(window.bases + begin, window.bases + begin + taken);
        lesson.labels.assign(labels, labels + taken);
        if (is_reverse) {
            std::ranges::reverse(lesson.bases);
            std::ranges::reverse(lesson.labels);
            for (sdk::Base& base : lesson.bases) base = base == DULSE_N ? base : DULSE_T - base;
        }
        lesson.bases.resize(length, DULSE_N);
        lesson.labels.resize(length, DULSE_LABEL_UNKNOWN);
        return;
    }
}

}  // namespace dulse::network
