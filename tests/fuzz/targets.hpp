// libFuzzer targets. Each may refuse its input as the program would; any other exception, and any broken promise,
// is a finding.
#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <string_view>

#include <dulse/io/sequences/genome.hpp>
#include <dulse/io/text/temporary.hpp>

namespace dulse::fuzz {

/// By name, which is also that of the target's folder of seeds.
using Targets = std::map<std::string_view, void (*)(std::string_view input)>;

[[nodiscard]] Targets io_targets();
[[nodiscard]] Targets genes_targets();
[[nodiscard]] Targets host_targets();

/// A file with these bytes.
struct File : io::TemporaryFile {
    explicit File(std::string_view bytes) { append(bytes); }
};

inline void require(bool holds, const char* promise) {
    if (!holds) throw std::logic_error(std::string("broken promise: ") + promise);
}

inline void ignore_warning(const std::string& /*message*/) {}

/// What annotations and alignments refer to.
inline const File& fasta_file() {
    static const File file(
        ">c\nACATGGCCGTAAGTCCTTAG\nGCATAAGGCTATTTACTGAC\nCATCGNNACGTACGATCAGC\n>d second\nGATTACA\n");
    return file;
}

inline const io::Genome& genome() {
    static const io::Genome loaded(fasta_file().path(), ignore_warning);
    return loaded;
}

}  // namespace dulse::fuzz
