// The genes that training starts from.
#pragma once

#include <cstddef>
#include <vector>

#include <dulse/genes/isoforms/isoforms.hpp>

namespace dulse::genes::predicting {

/// Keeps the best intact alignment of each locus. Models come in genome order.
class Seeds {
public:
    void add(const Model& model, double merit);
    [[nodiscard]] std::vector<ExonChain> take();

    /// About how many places have any alignment.
    [[nodiscard]] std::size_t loci() const { return loci_; }

private:
    struct Seed {
        ExonChain chain;
        double merit = 0;
    };

    std::vector<Seed> open_;  ///< Those that a later model could still overlap.
    std::vector<ExonChain> closed_;
    std::size_t loci_ = 0;
    io::Region last_;
};

/// The CDS of one assembled transcript for each locus of reads, or for an even sample of `most` loci.
[[nodiscard]] std::vector<ExonChain> seeds_from_reads(const Isoforms& isoforms, std::size_t most);

}  // namespace dulse::genes::predicting
