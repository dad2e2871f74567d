// NCBI's five-column feature table, by its page "Submission of annotation using a 5-column tab-delimited feature
// table".
#include <algorithm>
#include <utility>

#include <dulse/outputs/file.hpp>

#include "insdc/features.hpp"

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

class Tbl : public TextOutput {
public:
    static constexpr const char* name = "tbl";
    static constexpr const char* summary = "NCBI's five-column feature table, to submit to GenBank with table2asn.";
    static constexpr const char* extensions[] = {".tbl", nullptr};
    static constexpr Parameter parameters[] = {Submission::locus_tag, Submission::product_identity,
                                               Submission::keep_ids};

    explicit Tbl(const Setup& setup) : TextOutput(setup), submission_(setup, name) {}

    void write_gene(const Gene& gene) {
        const std::optional<SubmittedGene> submitted = submission_.convert(run(), gene);
        if (!submitted) return;
        const dulse_sequence* sequence = &sequence_of(gene);
        if (std::exchange(sequence_, sequence) != sequence) write(">Feature ", ascii_word(sequence->name), '\n');
        for (TableFeature& feature : features_of(run(), gene, *submitted)) write_feature(std::move(feature));
    }

    void finish() override {
        submission_.finish();
        TextOutput::finish();
    }

private:
    /// The intervals run from 5' to 3', and "<" marks the 5' end on either strand.
    void write_feature(TableFeature feature) {
        if (feature.is_reverse) {
            std::ranges::reverse(feature.spans);
            std::swap(feature.is_open_left, feature.is_open_right);
        }
        for (const Span& span : feature.spans) {
            const bool is_first = &span == &feature.spans.front();
            write(is_first && feature.is_open_left ? "<" : "", feature.is_reverse ? span.end : span.begin + 1, '\t');
            write(&span == &feature.spans.back() && feature.is_open_right ? ">" : "",
                  feature.is_reverse ? span.begin + 1 : span.end);
            write(is_first ? concatenate('\t', feature.key) : "", '\n');
        }
        for (const auto& [key, value] : feature.qualifiers)
            write("\t\t\t", key, value.empty() ? "" : "\t", value, '\n');
    }

    Submission submission_;
    const dulse_sequence* sequence_ = nullptr;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Tbl>())
