// ENA's flat file, by its user manual.
#include "insdc/flat_file.hpp"

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

class Embl : public FlatFile {
public:
    static constexpr const char* name = "embl";
    static constexpr const char* summary = "The genome with its genes, as EMBL's flat file.";
    static constexpr const char* extensions[] = {".embl", ".embl.gz", nullptr};

    explicit Embl(const Setup& setup) : FlatFile(setup, name, "FT   ") {}

private:
    /// "AC *" is where ENA looks for the name of a submitted sequence.
    void write_head(const std::string& sequence, std::int64_t length) override {
        write("ID   ", sequence, "; ; linear; genomic DNA; STD; UNC; ", length, " BP.\nXX\n");
        write("AC   ", sequence, ";\nXX\nAC * _", sequence, "\nXX\n");
        write("DE   ", organism(), ' ', sequence, "\nXX\nOS   ", organism(), "\nOC   unclassified sequences.\nXX\n");
        write("FH   Key             Location/Qualifiers\nFH\n");
    }

    void write_head_of_bases(std::int64_t length, const BaseCounts& counts) override {
        write("XX\nSQ   Sequence ", length, " BP; ", counts[DULSE_A], " A; ", counts[DULSE_C], " C; ");
        write(counts[DULSE_G], " G; ", counts[DULSE_T], " T; ", counts[DULSE_N], " other;\n");
    }

    void write_bases(Span span, const std::string& groups) override {
        constexpr std::size_t width_after_margin = 76;
        write("    ", groups, aligned_right(concatenate(' ', span.end), width_after_margin - groups.size()), '\n');
    }
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Embl>())
