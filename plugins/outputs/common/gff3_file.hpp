// The syntax of GFF3, by version 1.26 of the Sequence Ontology's specification. Its dialects share it.
#pragma once

#include <optional>
#include <string>

#include <dulse/outputs/facts.hpp>
#include <dulse/outputs/feature_file.hpp>
#include <dulse/outputs/transcript.hpp>

namespace dulse::outputs {

[[nodiscard]] std::string gff3_value(std::string_view text);

/// Spaces part the fields of a Target.
[[nodiscard]] std::string gff3_target(std::string_view name);

/// Each key with its values, and a semicolon in front of it.
[[nodiscard]] std::string gff3_attributes(std::span<const Fact> facts);

/// The base of an output in GFF3. Its parameters must include `keep_names`.
class Gff3Output {
public:
    Gff3Output(const sdk::Setup& setup, std::string_view plugin);
    virtual ~Gff3Output() = default;

    void begin(const std::string& path, const sdk::Run& run);
    virtual void finish() { file_->close(); }

protected:
    [[nodiscard]] const sdk::Run& run() const { return run_; }
    [[nodiscard]] const sdk::Host& host() const { return host_; }

    void begin_gene(const sdk::Gene& gene);
    void end_gene() { file_->write_gene_separator(); }

    /// A comment at the end.
    void list_unplaced(const sdk::QueryRecord& query, std::string_view reason);

    /// A line on the current gene's strand. The score and the phase are numbers, or '.'.
    void write(std::string_view type, sdk::Span span, const auto& score, auto phase, const auto&... attributes) {
        file_->write_feature(span, "dulse\t", type, '\t', span.begin + 1, '\t', span.end, '\t', score, '\t', strand_,
                             '\t', phase, '\t', attributes...);
    }

    /// A line of a lifted gene, as it is.
    void write(const dulse_feature& feature);

private:
    sdk::Host host_;
    Naming naming_;
    sdk::Run run_{};
    std::optional<FeatureFile> file_;
    char strand_ = '+';
};

}  // namespace dulse::outputs
