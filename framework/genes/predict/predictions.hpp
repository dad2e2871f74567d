// The genes of other finders, as votes.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include <dulse/genes/stage.hpp>
#include <dulse/genes/votes/vote.hpp>

namespace dulse::genes::predicting {

class Predictions {
public:
    /// The stage must outlive it. No file has a vote until it is judged.
    Predictions(std::span<const std::filesystem::path> paths, const Stage& stage);

    /// Trusts each file as far as it has exactly those of these genes that it overlaps, and notes that in `sink`.
    void judge(std::span<const ExonChain> sure_genes, GeneSink& sink);

    /// Of the genes that overlap the region.
    [[nodiscard]] std::vector<Vote> votes_at(const io::Region& region) const;

private:
    struct File {
        std::string name;
        std::vector<std::vector<ExonChain>> genes;  ///< The coding parts of each one's transcripts, by place.
        std::vector<io::Region> places;
        std::int64_t longest = 0;
        double trust = 0;

        /// The numbers of the genes that overlap the region.
        [[nodiscard]] std::vector<std::size_t> at(const io::Region& region) const;
    };

    const Sources& sources_;
    std::vector<File> files_;
};

}  // namespace dulse::genes::predicting
