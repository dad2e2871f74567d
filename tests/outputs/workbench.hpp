#pragma once

#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "annotation.hpp"
#include "support/scratch.hpp"

namespace dulse::test {

/// A folder in which outputs are written through the plugin ABI, and read back by other people's tools.
class Workbench {
public:
    /// Writes the file with the plugin that its extension names, and throws the plugin's message if that fails.
    void write(const Annotation& annotation, const std::string& name);

    /// Writes the file anew, and gives these columns of it, without its comments and with spaces for tabs.
    std::string columns_of(const Annotation& annotation, const std::string& name, const std::string& columns);

    /// What a shell command prints, standard error included. It throws if any part of a pipeline fails.
    [[nodiscard]] std::string shell(const std::string& command) const;

    [[nodiscard]] std::string read(std::string_view name) const { return read_file(folder / name); }

    /// The file's exons as sorted lines of sequence, start and end, as the format's usual tools find them.
    [[nodiscard]] std::string exons_in(const std::string& name) const;

    /// Where gffread's proteins and transcripts, from the file and genome.fa, differ from genes.faa and genes.fna.
    /// A protein with a frameshift is left out, since gffread does not see its stop codon.
    [[nodiscard]] std::string differences_from_gffread(const std::string& name) const;

    /// Where samtools, from the file and genome.fa, finds another edit distance than the NM tag gives.
    [[nodiscard]] std::string differences_from_samtools(const std::string& name) const;

    /// The errors that NCBI's validator finds in the features of a feature table or of NCBI's GFF3, on genome.fa.
    [[nodiscard]] std::string ncbi_errors_in(const std::string& name) const;

    /// The features of a flat file, as Biopython reads them. It throws unless they fit genome.fa.
    [[nodiscard]] std::string flat_features_in(const std::string& name) const;

    Scratch folder;
    std::vector<std::string> warnings;
    std::string full_disk_for;                    ///< The name of a file that finds no space.
    std::map<std::string, std::string> settings;  ///< Parameters that differ from the plugin's defaults.
    std::string plugin_folder = DULSE_BUILD_DIRECTORY "/lib/dulse/plugins";

private:
    const char* stage(const char* path);

    struct StagedFile {
        std::string path;
        std::string staged_path;
    };

    std::deque<StagedFile> staged_;
};

[[nodiscard]] inline bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

}  // namespace dulse::test
