// GenBank's flat file, by section 3.4 of its release notes.
#include "insdc/flat_file.hpp"

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

class GenBank : public FlatFile {
public:
    static constexpr const char* name = "genbank";
    static constexpr const char* summary = "The genome with its genes, as GenBank's flat file.";
    static constexpr const char* extensions[] = {".gbk", ".gb", ".gbff", ".gbk.gz", ".gb.gz", ".gbff.gz", nullptr};

    explicit GenBank(const Setup& setup) : FlatFile(setup, name, "     ") {}

private:
    /// The format needs a date. This one stands for none, so that equal runs give equal files.
    void write_head(const std::string& sequence, std::int64_t length) override {
        constexpr std::size_t width_of_name_and_length = 28;
        const std::size_t room = width_of_name_and_length - std::min(width_of_name_and_length, sequence.size());
        write("LOCUS       ", sequence, aligned_right(concatenate(' ', length), room),
              " bp    DNA     linear   UNA 01-JAN-1980\n");
        write("DEFINITION  ", organism(), ' ', sequence, ".\nACCESSION   ", sequence, "\nVERSION     ", sequence, '\n');
        write("KEYWORDS    .\nSOURCE      ", organism(), "\n  ORGANISM  ", organism(), "\n            Unclassified.\n");
        write("FEATURES             Location/Qualifiers\n");
    }

    void write_head_of_bases(std::int64_t /*length*/, const BaseCounts& /*counts*/) override { write("ORIGIN\n"); }

    void write_bases(Span span, const std::string& groups) override {
        constexpr std::size_t width_of_position = 9;
        write(aligned_right(concatenate(span.begin + 1), width_of_position), groups, '\n');
    }
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<GenBank>())
