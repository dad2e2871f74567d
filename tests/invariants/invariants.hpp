// What must hold for every gene of every command. It is worked out anew from what an output is given, with no code of
// the program's or of the outputs'.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/sdk/output.hpp>

namespace dulse::test {

/// The codons of one sequence. A plugin is told only the run's code, so a codon that some other code reassigns may
/// have another sense here, if it has that one throughout.
class CodonTable {
public:
    explicit CodonTable(std::string_view amino_acids) : amino_acids_(amino_acids) {}

    [[nodiscard]] bool allows(std::string_view codon, char residue);

private:
    std::string amino_acids_;
    std::set<std::size_t> settled_;
};

/// One model under examination.
struct Subject {
    const sdk::Run& run;
    const sdk::Gene& gene;
    const sdk::Model& model;
    std::vector<std::string>& faults;

    /// Notes the rule unless it holds, and tells whether it does.
    bool expect(bool holds, std::string_view rule) const;  // NOLINT(modernize-use-nodiscard)

    [[nodiscard]] bool has(std::uint32_t flag) const { return (model.flags & flag) != 0; }
    [[nodiscard]] bool is_reverse() const { return gene.strand == DULSE_REVERSE; }

    /// Whether the reference says that the gene breaks the usual rules, by an attribute such as "exception".
    [[nodiscard]] bool is_excused(std::string_view key) const;
};

[[nodiscard]] inline std::int64_t length(sdk::Span span) { return span.end - span.begin; }

/// What the predicted transcripts so far have taken.
struct Claims {
    struct Part {
        std::string gene;
        std::size_t sequence = 0;
        std::int32_t strand = 0;
        sdk::Span span{};
    };

    std::vector<Part> coding;  ///< Those that a later gene could overlap.
    std::set<std::string> ids;
};

void check_predicted(const Subject& subject, Claims& claims);
void check_features(const Subject& first);
void check_lifted(const Subject& subject);
void check_alignment(const Subject& subject);
void check_coding(const Subject& subject, CodonTable& codons);

class Invariants {
public:
    Invariants(const sdk::Run& run, std::string genetic_code) : run_(run), genetic_code_(std::move(genetic_code)) {}

    /// A line for each rule that the gene breaks: the model's ID, its query, ": " and the rule.
    [[nodiscard]] std::vector<std::string> faults_of(const sdk::Gene& gene);

    /// Those that show only after the last gene.
    [[nodiscard]] std::vector<std::string> faults_of_run() const;

private:
    struct Ranks {
        std::string query;
        std::multiset<std::int32_t> ranks;
    };

    void check_gene(const Subject& first);

    sdk::Run run_;
    std::string genetic_code_;
    std::map<std::size_t, CodonTable> codons_;
    std::map<std::int64_t, Ranks> ranks_;
    Claims claims_;
    std::pair<std::size_t, std::int64_t> last_start_{0, 0};
};

}  // namespace dulse::test
