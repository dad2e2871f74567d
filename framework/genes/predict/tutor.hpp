// In a run that has the known genes: it saves the run's choices, with the right answers, for `dulse fit`.
#pragma once

#include <map>
#include <mutex>
#include <string>

#include <dulse/genes/fit/known_genes.hpp>
#include <dulse/genes/predict/confidence.hpp>

namespace dulse::genes::predicting {

/// Any thread may call it, in any order.
class Tutor {
public:
    /// The stage must outlive it.
    Tutor(const std::filesystem::path& known_genes, const Stage& stage);

    /// Takes the decoder's choices in these stretches of a tile, if that is one of an even sample.
    void note(const Tile& tile, std::span<const VotedStretch> stretches, const Decoder& decoder);

    void note(std::string_view question, const Traits& traits, const ExonChain& chain);

    [[nodiscard]] std::string text() const;

private:
    struct Answer {
        bool is_right = false;
        std::vector<double> amounts;
    };

    struct Question {
        fitting::Formula formula;
        std::map<ExonChain, Answer> answers;
    };

    fitting::KnownGenes known_;
    std::mutex mutex_;
    std::map<io::Region, fitting::ExampleSet> lattices_;
    std::map<std::string_view, Question> questions_;
};

}  // namespace dulse::genes::predicting
