// How complete a gene set is, told by the conserved families that nearly every eukaryote has once.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <dulse/align/settings.hpp>
#include <dulse/genes/stage.hpp>
#include <dulse/host/completeness/families.hpp>

namespace dulse::host {

/// Passes genes on unchanged, and compares their proteins with the families on the way.
class Completeness : public genes::GeneSink {
public:
    /// `next`, and what `sources` points to, must outlive this.
    Completeness(std::vector<Family> families, const Sources& sources, genes::GeneSink& next);

    void write(const Gene& gene) override;
    void write_left_out(const Gene& gene, std::string_view reason) override { next_.write_left_out(gene, reason); }
    void write_unplaced(const QueryRecord& query, std::string_view reason) override {
        next_.write_unplaced(query, reason);
    }
    void note(std::string_view label, std::string_view text) override { next_.note(label, text); }

    /// After the last gene: seeks the missing families in the genome, and notes the figures for the summary.
    void finish(const align::Settings& settings, Progress& progress);

    /// After `finish`: a tab-separated line for each family, under a header. Messages call the file `name`.
    void write_table(const std::filesystem::path& path, const std::string& name) const;

private:
    enum class Status : std::uint8_t { single, duplicated, fragmented, only_in_genome, missing };

    struct WaitingGene {
        io::Region place;
        std::vector<std::string> proteins;
    };

    struct Member {
        io::Region place;
        FamilyFit fit;
    };

    struct Verdict {
        Status status = Status::missing;
        std::vector<io::Region> places;
    };

    void compare_waiting();
    [[nodiscard]] static Verdict judge(const Family& family, std::vector<Member> members);
    void seek_missing(align::Settings settings, Progress& progress);

    std::vector<Family> families_;
    Sources sources_;
    genes::GeneSink& next_;
    std::optional<FamilyIndex> index_;
    std::vector<WaitingGene> waiting_;
    std::vector<std::vector<Member>> members_;  ///< By family.
    std::vector<Verdict> verdicts_;             ///< Likewise.
};

}  // namespace dulse::host
