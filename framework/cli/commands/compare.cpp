#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <dulse/cli/commands/commands.hpp>
#include <dulse/genes/compare/changes.hpp>
#include <dulse/genes/compare/scores.hpp>
#include <dulse/host/output/log.hpp>
#include <dulse/host/values/wording.hpp>
#include <dulse/io/annotation/bed.hpp>

namespace dulse::cli {
namespace {

using genes::Change;
using Json = nlohmann::ordered_json;

struct Level {
    const char* key;
    const char* title;
    genes::Agreement genes::Scores::* agreement;
};

constexpr Level levels[] = {
    {"gene", "Coding genes", &genes::Scores::genes},    {"transcript", "Whole CDS", &genes::Scores::transcripts},
    {"exon", "Coding exons", &genes::Scores::exons},    {"intron", "Introns", &genes::Scores::introns},
    {"chain", "Intron chains", &genes::Scores::chains}, {"overlap", "Genes, by overlap", &genes::Scores::overlaps},
};

/// Numbers the sequences as they come, since no genome is read.
class SequenceNames {
public:
    std::int32_t number_of(std::string_view name) {
        const auto [entry, is_new] = numbers_.try_emplace(std::string(name), names_.size());
        if (is_new) names_.emplace_back(name);
        return entry->second;
    }

    [[nodiscard]] const std::string& name_of(std::int32_t number) const { return names_[number]; }
    [[nodiscard]] std::int32_t count() const { return static_cast<std::int32_t>(names_.size()); }

private:
    std::map<std::string, std::int32_t> numbers_;
    std::vector<std::string> names_;
};

std::vector<genes::StatedGene> read_stated_genes(const std::string& path, SequenceNames& names) {
    io::LineReader lines(path);
    const io::Annotation annotation = io::read_annotation(lines);
    if (!annotation.genes.empty()) io::require_transcripts(annotation);
    return genes::stated_genes(annotation, [&](std::string_view name) { return names.number_of(name); });
}

std::string sign_of(io::Strand strand) {
    if (strand == io::Strand::unknown) return ".";
    return strand == io::Strand::forward ? "+" : "-";
}

/// An apostrophe keeps a spreadsheet from taking the text for a formula.
std::string cell(const std::string& text) {
    return (text.find_first_of("=+-@\"") == 0 ? "'" : "") + host::printable(text);
}

void print_changes(std::span<const Change> changes, const SequenceNames& names) {
    fmt::print("change\tsequence\tstart\tend\tstrand\tcoding\treference_genes\tgenes\tdifferences\n");
    for (const Change& change : changes) {
        if (change.kind == Change::Kind::same) continue;
        fmt::print("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\n", change.name(), cell(names.name_of(change.region.sequence)),
                   change.region.span.begin + 1, change.region.span.end, sign_of(change.strand),
                   change.is_coding ? "yes" : "no", cell(host::join(change.reference_ids, ",")),
                   cell(host::join(change.other_ids, ",")), fmt::join(change.details, ","));
    }
}

std::int64_t count_of(std::span<const Change> changes, std::string_view name) {
    return std::ranges::count(changes, name, &Change::name);
}

/// As comments, so that the whole output is still a table.
void print_summary(const genes::Scores& scores, std::span<const Change> changes) {
    fmt::print("# {:<18}{:>11}{:>11}{:>9}{:>11}{:>8}\n", "", "Reference", "Compared", "Recall", "Precision", "F1");
    for (const auto& [key, title, member] : levels) {
        const genes::Agreement& level = scores.*member;
        fmt::print("# {:<18}{:>11}{:>11}{:>9.2f}{:>11.2f}{:>8.2f}\n", title, host::with_commas(level.in_reference),
                   host::with_commas(level.in_other), level.recall(), level.precision(), level.f1());
    }
    std::vector<std::string> counts;
    counts.reserve(Change::names.size());
    for (const std::string_view name : Change::names) {
        counts.push_back(fmt::format("{} {}", host::with_commas(count_of(changes, name)), name));
    }
    fmt::print("# f1 {:.2f}, of the recall of genes and the precision of whole CDS\n# Loci: {}\n", scores.f1(),
               host::join(counts));
}

Json json_of(const genes::Scores& scores, std::span<const Change> changes) {
    Json json{{"genes", scores.genes.recall()},
              {"models", scores.transcripts.precision()},
              {"f1", scores.f1()},
              {"found", scores.overlaps.recall()},
              {"exon_f1", scores.exons.f1()},
              {"intron_f1", scores.introns.f1()},
              {"chains", scores.chains.recall()},
              {"chain_pr", scores.chains.precision()},
              {"chain_f1", scores.chains.f1()}};
    for (const auto& [key, title, member] : levels) {
        const genes::Agreement& level = scores.*member;
        json["levels"][key] = {{"reference", level.in_reference},
                               {"compared", level.in_other},
                               {"recall", level.recall()},
                               {"precision", level.precision()},
                               {"f1", level.f1()}};
    }
    for (const std::string_view name : Change::names) json["loci"][std::string(name)] = count_of(changes, name);
    return json;
}

Json json_of(std::span<const Change> changes, const SequenceNames& names) {
    Json list = Json::array();
    for (const Change& change : changes) {
        if (change.kind == Change::Kind::same) continue;
        list.push_back({{"change", change.name()},
                        {"sequence", names.name_of(change.region.sequence)},
                        {"begin", change.region.span.begin},
                        {"end", change.region.span.end},
                        {"strand", sign_of(change.strand)},
                        {"coding", change.is_coding},
                        {"reference_genes", change.reference_ids},
                        {"genes", change.other_ids},
                        {"differences", change.details}});
    }
    return list;
}

class Compare {
public:
    static Help help() {
        return {"compare", "Score one annotation against another, and list the genes that differ",
                "  dulse compare published.gff3 genes.gff3 --summary\n"
                "  dulse compare old.gff3 new.gtf > changes.tsv"};
    }

    explicit Compare(Words words) {
        words.argument("REFERENCE", reference_, "The annotation to measure by, as GFF3 or GTF");
        words.argument("GENES", other_, "Another annotation of the same genome");
        words.option("--exclude", excluded_, "BED", "Ignore genes here, unless they overlap one of the reference");
        words.flag("--summary", is_brief_, "Print the scores without the list");
        words.flag("--json", prints_json_, "Print one JSON object");
    }

    void run() const {
        if (reference_ == "-" && other_ == "-")
            throw host::UsageError("only one input can be \"-\", which is standard input");
        SequenceNames names;
        const std::vector<genes::StatedGene> reference = read_stated_genes(reference_, names);
        const std::int32_t known_count = names.count();
        std::vector<genes::StatedGene> other = read_stated_genes(other_, names);
        const auto is_elsewhere = [&](const auto& gene) {
            return gene.transcripts.front().chain.sequence >= known_count;
        };
        if (!reference.empty() && !other.empty() && std::ranges::all_of(other, is_elsewhere)) {
            host::Log(host::Verbosity::normal)
                .warn(fmt::format(
                    "{} has sequences such as {}, and {} such as {}, but they share none; are they of one genome?",
                    reference_, host::quote(names.name_of(0)), other_, host::quote(names.name_of(known_count))));
        }
        if (!excluded_.empty()) genes::drop_excluded(other, reference, read_excluded(names));

        const genes::Scores scores = genes::score_genes(reference, other);
        const std::vector<Change> changes = genes::list_changes(reference, other);
        if (prints_json_) {
            Json json = json_of(scores, changes);
            if (!is_brief_) json["changes"] = json_of(changes, names);
            return fmt::print("{}\n", json.dump(-1, ' ', false, Json::error_handler_t::replace));
        }
        if (!is_brief_) print_changes(changes, names);
        print_summary(scores, changes);
    }

private:
    [[nodiscard]] std::vector<io::Region> read_excluded(SequenceNames& names) const {
        io::LineReader lines(excluded_);
        std::vector<io::Region> regions;
        for (const io::BedRecord& record : io::read_bed(lines, io::BedColumns::positions)) {
            regions.push_back({names.number_of(record.sequence), record.span});
        }
        return regions;
    }

    std::string reference_;
    std::string other_;
    std::string excluded_;
    bool is_brief_ = false;
    bool prints_json_ = false;
};

}  // namespace

void add_compare(Words& program) { program.add<Compare>(); }

}  // namespace dulse::cli
