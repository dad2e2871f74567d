// A paragraph for the methods of a paper: the version, the evidence, the settings and the outcome.
#include <vector>

#include <dulse/outputs/census.hpp>
#include <dulse/outputs/file.hpp>
#include <dulse/outputs/query.hpp>

namespace {

using namespace dulse::outputs;
using namespace dulse::sdk;

using Phrases = std::vector<std::string>;

std::string counted(std::int64_t count, std::string_view noun) {
    std::string digits = concatenate(count);
    for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
    return concatenate(digits, ' ', noun, count == 1 ? "" : "s");
}

/// "a, b and c"
std::string listed(const Phrases& phrases) {
    std::string text;
    for (const std::string& phrase : phrases) {
        if (!text.empty()) text += &phrase == &phrases.back() ? " and " : ", ";
        text += phrase;
    }
    return text;
}

std::string_view what_was_done(const Run& run) {
    if (run.command == DULSE_COMMAND_PREDICT) return "Genes were predicted";
    if (run.command == DULSE_COMMAND_LIFT) return "The reference's annotation was carried over";
    return run.command == DULSE_COMMAND_FINISH ? "The annotation was finished"
                                               : "Gene models were made by spliced alignment";
}

std::string evidence_sentence(const Run& run) {
    Phrases sources;
    for (const dulse_query_file& file : query_files(run)) {
        const bool is_counted = run.command == DULSE_COMMAND_PREDICT;
        sources.push_back(concatenate(file.name, is_counted ? " (" + counted(file.query_count, "sequence") + ')' : ""));
    }
    if (run.has_reads) sources.emplace_back("aligned RNA-seq reads");
    return sources.empty() ? "" : " The evidence was " + listed(sources) + '.';
}

std::string settings_sentence(const Run& run) {
    Phrases changed;
    for (const auto& [key, value, is_default] : settings(run)) {
        if (!is_default) changed.push_back(concatenate(key, '=', value));
    }
    return " All settings had their defaults" + (changed.empty() ? "" : ", but for " + listed(changed)) + '.';
}

std::string outcome_sentence(const Census& census) {
    Phrases kinds{counted(census.coding(), "protein-coding gene") + " with " +
                  counted(census.transcripts, "transcript")};
    if (census.pseudogenes > 0) kinds.push_back(counted(census.pseudogenes, "pseudogene"));
    for (const auto& [type, count] : census.noncoding) {
        kinds.push_back(counted(count, type.ends_with("RNA") ? type + " gene" : "other non-coding gene"));
    }
    return " The annotation has " + listed(kinds) + '.';
}

class Methods : public TextOutput {
public:
    static constexpr const char* name = "methods";
    static constexpr const char* summary = "A paragraph for a paper's methods, with the version and the settings.";
    static constexpr const char* extensions[] = {".methods.txt", nullptr};

    explicit Methods(const Setup& setup) : TextOutput(setup), version_(setup.host().version()) {}

    void begin(const std::string& path, const Run& run) override {
        TextOutput::begin(path, run);
        opening_ = concatenate(what_was_done(run), " with Dulse ", version_, " (dulse ", command_name(run), ").",
                               evidence_sentence(run), settings_sentence(run));
    }

    void write_gene(const Gene& gene) { census_.add(run(), gene); }
    void write_note(std::string_view label, std::string_view text) { census_.add_note(label, text); }

    void finish() override {
        write(percent_encode(opening_ + outcome_sentence(census_), Reserved("")), '\n');
        if (!census_.notes.empty()) write("\nFrom the run's summary:\n");
        for (const auto& [label, text] : census_.notes) write("  ", label, ": ", text, '\n');
        TextOutput::finish();
    }

private:
    std::string version_;
    std::string opening_;
    Census census_;
};

}  // namespace

DULSE_EXPORT(dulse::sdk::output<Methods>())
