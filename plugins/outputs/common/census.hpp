// The figures of a gene set that a paper gives. A gene counts by its primary transcript.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include <dulse/sdk/output.hpp>

namespace dulse::outputs {

/// Whole numbers, each with how often it came.
class Sizes {
public:
    void add(std::int64_t size);

    [[nodiscard]] std::int64_t count() const { return count_; }
    [[nodiscard]] std::int64_t sum() const { return sum_; }

    // These need a size.
    [[nodiscard]] double mean() const { return static_cast<double>(sum_) / static_cast<double>(count_); }
    [[nodiscard]] double median() const;
    [[nodiscard]] std::int64_t largest() const { return counts_.rbegin()->first; }

private:
    [[nodiscard]] std::int64_t at_rank(std::int64_t rank) const;

    std::map<std::int64_t, std::int64_t> counts_;
    std::int64_t count_ = 0;
    std::int64_t sum_ = 0;
};

struct Census {
    struct Note {
        std::string label;
        std::string text;
    };

    void add(const sdk::Run& run, const sdk::Gene& gene);

    /// A note without a label joins the one before.
    void add_note(std::string_view label, std::string_view text);

    [[nodiscard]] std::int64_t coding() const { return gene_lengths.count(); }

    std::int64_t pseudogenes = 0;
    std::map<std::string, std::int64_t> noncoding;  ///< By the type of their transcripts.
    std::map<std::string, std::int64_t> statuses;   ///< Of lifted genes.
    std::vector<Note> notes;

    // Of the coding genes.
    std::int64_t transcripts = 0;
    std::int64_t complete = 0;
    std::int64_t unspliced = 0;
    std::int64_t with_both_utrs = 0;
    std::int64_t with_product = 0;
    std::int64_t with_terms = 0;
    std::map<std::string, std::int64_t> supports;
    Sizes gene_lengths;
    Sizes coding_lengths;
    Sizes exon_counts;
    Sizes exon_lengths;
    Sizes intron_lengths;
};

}  // namespace dulse::outputs
