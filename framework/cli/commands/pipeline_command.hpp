// What `annotate`, `predict`, `lift` and `finish` share: they are one pipeline with four last stages.
#pragma once

#include <string>
#include <vector>

#include <dulse/cli/commands/setting_flags.hpp>

namespace dulse::cli {

class PipelineCommand {
public:
    void run() const;

protected:
    /// Declares the pipeline file and the genome. The command's own flags follow, and then `add_common_flags`.
    PipelineCommand(Words words, host::Command command);

    [[nodiscard]] SettingFlags& flags() { return flags_; }

    /// The queries, proteins, references and reads that `annotate` and `predict` take.
    void add_evidence_flags();

    /// The RNA genes and the functions that `predict` and `finish` take.
    void add_finishing_flags();
    void add_common_flags();

private:
    Words words_;
    host::Command command_;
    SettingFlags flags_;
    std::string file_;
    std::vector<std::string> outputs_;
    std::string shard_;  ///< "I/N", or empty.
    bool prints_pipeline_ = false;
    bool checks_ = false;
};

}  // namespace dulse::cli
