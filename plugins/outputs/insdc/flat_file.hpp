// What the flat files of GenBank and EMBL share: a record for each sequence, with its features and then its bases.
#pragma once

#include <array>
#include <string>

#include <dulse/outputs/file.hpp>

#include "features.hpp"

namespace dulse::outputs {

class FlatFile : public TextOutput {
public:
    static constexpr sdk::Parameter parameters[] = {
        Submission::locus_tag,
        {"organism", DULSE_PARAMETER_TEXT, "unidentified", "The species' scientific name."},
        Submission::product_identity,
        Submission::keep_ids,
    };

    void begin(const std::string& path, const sdk::Run& run) override;
    void write_gene(const sdk::Gene& gene);
    void finish() override;

protected:
    /// Of A, C, G, T and the rest.
    using BaseCounts = std::array<std::int64_t, DULSE_BASE_COUNT>;

    static constexpr std::int64_t bases_in_line = 60;

    /// Each line of the feature table begins with the `margin`, of five characters.
    FlatFile(const sdk::Setup& setup, std::string_view plugin, std::string_view margin);

    [[nodiscard]] const std::string& organism() const { return organism_; }

    /// Up to the first feature.
    virtual void write_head(const std::string& name, std::int64_t length) = 0;
    virtual void write_head_of_bases(std::int64_t length, const BaseCounts& counts) = 0;

    /// `groups` are the bases of `span` in tens, each with a space in front.
    virtual void write_bases(sdk::Span span, const std::string& groups) = 0;

private:
    /// Ends the open record, and writes those without genes before this one.
    void open_record(std::size_t sequence);
    void close_record(std::size_t sequence);
    [[nodiscard]] BaseCounts write_gaps(std::size_t sequence);
    void write_feature(const TableFeature& feature);
    void write_wrapped(std::string_view key, std::string_view text, char separator);

    Submission submission_;
    std::string organism_;
    std::string_view margin_;
    sdk::Genome genome_;
    std::size_t opened_count_ = 0;
};

/// The text with spaces before it, up to the width.
[[nodiscard]] inline std::string aligned_right(const std::string& text, std::size_t width) {
    return std::string(width - std::min(width, text.size()), ' ') + text;
}

}  // namespace dulse::outputs
