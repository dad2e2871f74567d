#pragma once

#include <memory>
#include <string>

#include <dulse/outputs/file.hpp>
#include <dulse/outputs/sorting.hpp>

namespace dulse::outputs {

/// Which columns hold a line's start and end. GTF has those of GFF.
enum class Columns { gff, bed };

/// A text file whose lines lie on the genome. If its name ends in ".gz", they are sorted and indexed for tabix.
/// Otherwise GFF lines stay together gene by gene, while BED lines, which have no parents, are still sorted.
class FeatureFile {
public:
    FeatureFile(sdk::Host host, const std::string& path, const sdk::Run& run, Columns columns, Naming naming = {});
    FeatureFile(const FeatureFile&) = delete;
    FeatureFile& operator=(const FeatureFile&) = delete;
    ~FeatureFile();

    /// Text before the first gene.
    void write_header(const auto&... pieces) { file_.write(pieces...); }

    void begin_gene(const sdk::Gene& gene);

    /// A line of the current gene. The pieces are its columns after the sequence's name.
    void write_feature(sdk::Span span, const auto&... pieces) {
        if (sorted_) {
            waiting_.add(span.begin, {span, concatenate(sequence_name_, '\t', pieces..., '\n')});
        } else {
            file_.write(sequence_name_, '\t', pieces..., '\n');
        }
    }

    /// GFF3's sign that no later line refers to an earlier one. Sorting mingles genes, so it has no place there.
    void write_gene_separator() {
        if (!sorted_) file_.write("###\n");
    }

    /// A comment after the last gene. A sorted file gets none, as tabix 1.16 fails on a comment below the header.
    void write_unplaced(std::string_view encoded_name, std::string_view reason);

    void close();

private:
    class Index;

    struct Line {
        sdk::Span span;
        std::string text;
    };

    void emit(const Line& line);
    void end_header();

    sdk::Run run_;
    Columns columns_;
    Naming naming_;
    TextFile file_;
    bool sorted_;
    const dulse_sequence* sequence_ = nullptr;
    std::string sequence_name_;
    ReorderBuffer<Line> waiting_;
    std::unique_ptr<Index> index_;
};

}  // namespace dulse::outputs
