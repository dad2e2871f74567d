#pragma once

#include <algorithm>
#include <string>

#include <dulse/outputs/text.hpp>
#include <dulse/outputs/transcript.hpp>

namespace dulse::outputs {

/// A transcript as it is submitted. Where its CDS lacks the start or the stop, it ends with the CDS and is open.
struct Outline {
    Outline(const sdk::Gene& gene, const sdk::Model& given) : model(&given), span(span_of(given)) {
        if (!is_coding(given)) return;
        const bool reverse = gene.strand == DULSE_REVERSE;
        is_open_left = !(reverse ? given.has_stop_codon : given.has_start_codon);
        is_open_right = !(reverse ? given.has_start_codon : given.has_stop_codon);
        if (is_open_left) span.begin = coding_span_of(given).begin;
        if (is_open_right) span.end = coding_span_of(given).end;
    }

    /// The attributes of a line that reaches an open end.
    [[nodiscard]] std::string marks(sdk::Span line) const {
        std::string text;
        if (is_open_left && line.begin == span.begin) append(text, ";start_range=.,", line.begin + 1);
        if (is_open_right && line.end == span.end) append(text, ";end_range=", line.end, ",.");
        return text.empty() ? "" : ";partial=true" + text;
    }

    /// Makes it that of a gene with the other transcript too.
    void widen(const Outline& other) {
        if (other.span.begin < span.begin) is_open_left = other.is_open_left;
        if (other.span.end > span.end) is_open_right = other.is_open_right;
        span = {std::min(span.begin, other.span.begin), std::max(span.end, other.span.end)};
    }

    const sdk::Model* model;
    sdk::Span span;
    bool is_open_left = false;
    bool is_open_right = false;
};

}  // namespace dulse::outputs
