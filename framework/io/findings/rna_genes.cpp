#include <dulse/io/findings/rna_genes.hpp>

#include <algorithm>
#include <charconv>
#include <span>
#include <utility>

#include <fmt/format.h>

#include <dulse/io/annotation/annotation.hpp>
#include <dulse/io/findings/rna_families.hpp>
#include <dulse/io/text/fields.hpp>

namespace dulse::io {
namespace {

using Columns = std::vector<std::string_view>;

Columns words_of(std::string_view line) {
    Columns words;
    while (!trim(line).empty()) words.push_back(take_word(line));
    return words;
}

bool is_model_kind(const Columns& words, std::size_t column) {
    return words.size() > column && (words[column] == "cm" || words[column] == "hmm");
}

/// Both ends are bases of the feature, counted from 1, in either order.
Span between(std::int64_t one, std::int64_t other) { return {std::min(one, other) - 1, std::max(one, other)}; }

void cut_out(RnaGene& gene, Span intron) {
    const auto holder =
        std::ranges::find_if(gene.exons, [&](Span exon) { return exon.begin < intron.begin && intron.end < exon.end; });
    if (holder == gene.exons.end() || intron.length() <= 0) return;
    const Span first{std::exchange(holder->begin, intron.end), intron.begin};
    gene.exons.insert(holder, first);
}

class RnaReader {
public:
    RnaReader(const std::filesystem::path& path, const Genome& genome) : lines_(path), genome_(genome) {}

    std::vector<RnaGene> read(const Warn& warn) && {
        const std::string_view first = lines_.peek("#");
        const Columns words = words_of(first);
        if (first.starts_with('>')) {
            read_rows(&RnaReader::add_aragorn);
        } else if (is_model_kind(words, first_infernal_column) || is_model_kind(words, first_infernal_column + 2)) {
            read_rows(&RnaReader::add_infernal);
        } else if (looks_like_gff(first)) {
            read_gff();
        } else {
            read_rows(&RnaReader::add_trnascan);
        }
        if (others_ > 0)
            warn(fmt::format("{}: {} of its features are no RNA genes, and are ignored", lines_.name(), others_));
        const std::size_t outside = std::erase_if(genes_, [&](const RnaGene& gene) {
            return gene.span().begin < 0 || gene.span().length() <= 0 ||
                   gene.span().end > genome_.sequences()[gene.sequence].length;
        });
        if (outside > 0)
            warn(fmt::format("{}: {} of its genes run off their sequence, and are ignored", lines_.name(), outside));
        return std::move(genes_);
    }

private:
    /// Of "mdl", in format 1. Format 2 has an index in front, and the clan.
    static constexpr std::size_t first_infernal_column = 4;

    void read_rows(void (RnaReader::*add)(std::string_view line, const Columns& words)) {
        while (const std::optional<std::string_view> line = lines_.next()) {
            if (!trim(*line).empty() && !line->starts_with('#')) (this->*add)(*line, words_of(*line));
        }
    }

    [[noreturn]] void refuse(std::string_view line) const {
        lines_.fail(
            fmt::format("expected a row of tRNAscan-SE's table, of `aragorn -w`, of Infernal's --tblout or of "
                        "GFF3, but found {}",
                        quote(line)));
    }

    [[nodiscard]] std::int32_t sequence_named(std::string_view name, std::int64_t line_number) const {
        if (const std::optional<std::int32_t> sequence = genome_.find(name)) return *sequence;
        throw InputError(fmt::format("{}:{}: {}; are these the RNA genes of that genome?", lines_.name(), line_number,
                                     describe_unknown_sequence(name, genome_)));
    }

    /// The first end is the 5' one.
    [[nodiscard]] RnaGene gene_at(std::string_view sequence, std::string_view from, std::string_view to) const {
        const std::int64_t first = position_column(from, "start", lines_);
        const std::int64_t last = position_column(to, "end", lines_);
        return {sequence_named(sequence, lines_.line_number()),
                first > last ? Strand::reverse : Strand::forward,
                {between(first, last)}};
    }

    /// Sequence, number, begin, end, amino acid, anticodon, introns' begins and ends, score, and at last a note.
    void add_trnascan(std::string_view line, const Columns& words) {
        enum : std::uint8_t { sequence, number, begin, end, amino_acid, anticodon, intron_begins, intron_ends, score };
        const bool is_heading =
            words.size() > number && (words[number].starts_with("tRNA") || words[number].starts_with("--"));
        if (is_heading) return;
        if (words.size() <= score || !parse_position(words[number])) refuse(line);
        RnaGene& gene = genes_.emplace_back(gene_at(words[sequence], words[begin], words[end]));
        gene.program = "tRNAscan-SE";
        gene.score = score_column(words[score], lines_);
        gene.is_pseudogene = words[amino_acid] == "Pseudo" || words.back().find("pseudo") != std::string_view::npos;
        gene.is_partial = words.back().find("trunc") != std::string_view::npos;
        describe_trna(gene, words[amino_acid], words[anticodon]);
        for (std::string_view begins = words[intron_begins], ends = words[intron_ends]; !begins.empty();) {
            cut_out(gene, between(position_column(take_until(begins, ','), "intron's start", lines_),
                                  position_column(take_until(ends, ','), "intron's end", lines_)));
        }
    }

    /// As in "3 tRNA-Val c[110738,110822] 109.2 36 (aac)i(40,9)", below a line with the sequence's name.
    void add_aragorn(std::string_view line, const Columns& words) {
        if (line.starts_with('>')) sequence_ = words.front().substr(1);
        if (line.starts_with('>') || line.ends_with(" found")) return;
        const std::size_t bracket = line.find('[');
        if (words.size() < 3 || bracket == std::string_view::npos || !parse_position(words.front())) refuse(line);
        const auto pair_at = [&](std::size_t at) {
            Span numbers;
            const char* const last = line.data() + line.size();
            const char* const comma = std::from_chars(line.data() + at + 1, last, numbers.begin).ptr;
            constexpr std::int64_t most = std::int64_t{1} << 48;
            if (comma == last || std::from_chars(comma + 1, last, numbers.end).ec != std::errc()) refuse(line);
            return Span{std::clamp(numbers.begin, -most, most), std::clamp(numbers.end, -most, most)};
        };
        const auto [first, last] = pair_at(bracket);
        const bool is_reverse = line.substr(0, bracket).ends_with('c');
        RnaGene& gene = genes_.emplace_back(RnaGene{.sequence = sequence_named(sequence_, lines_.line_number()),
                                                    .strand = is_reverse ? Strand::reverse : Strand::forward,
                                                    .exons = {{first - 1, last}},
                                                    .type = "tmRNA",
                                                    .product = "transfer-messenger RNA",
                                                    .program = "ARAGORN"});
        if (words[1].starts_with("tmRNA")) return;
        const std::string_view after = line.substr(bracket);
        describe_trna(gene, words[1].substr(words[1].find('-') + 1), after.substr(after.find('(') + 1, 3));
        gene.is_pseudogene = words[1].ends_with('*');
        if (const std::size_t mark = line.find("i(", bracket); mark != std::string_view::npos) {
            const auto [offset, size] = pair_at(mark + 1);
            const std::int64_t begin = is_reverse ? last - (offset - 1) - size : first - 1 + (offset - 1);
            cut_out(gene, {begin, begin + size});
        }
    }

    /// `cmscan` has the family for its target and the sequence for its query, and `cmsearch` the other way round.
    void add_infernal(std::string_view line, const Columns& words) {
        enum : std::uint8_t { from = 3, to = 4, truncation = 6, score = 10, inclusion = 12, overlap = 13 };
        const bool is_format_2 = !is_model_kind(words, first_infernal_column);
        const std::size_t model = first_infernal_column + (is_format_2 ? 2 : 0);
        if (words.size() <= model + overlap || !is_model_kind(words, model)) refuse(line);
        const std::span after(words.begin() + static_cast<std::ptrdiff_t>(model), words.end());
        if (after[inclusion] != "!" || (is_format_2 && after[overlap] == "=")) return;

        const std::size_t target = is_format_2 ? 1 : 0;
        const bool is_search = genome_.find(words[target]).has_value();
        const std::size_t family = is_search ? target + 2 : target;
        RnaGene gene = gene_at(words[is_search ? target : target + 2], after[from], after[to]);
        gene.program = "Infernal";
        gene.score = score_column(after[score], lines_);
        gene.is_partial = after[truncation] != "no" && after[truncation] != "-";
        if (words[family + 1].starts_with("RF")) gene.family = words[family + 1];

        // Columns of numbers and marks, as many as the version has, come before the target's description.
        const auto is_column = [](std::string_view word) {
            return word.find_first_not_of("0123456789.-*^$=\"'") == std::string_view::npos;
        };
        const auto text = std::find_if_not(after.begin() + overlap, after.end(), is_column);
        const bool is_described = !is_search && text != after.end();
        if (describe_family(gene, words[family], is_described ? line.substr(text->data() - line.data()) : "")) {
            genes_.push_back(std::move(gene));
        } else {
            ++others_;
        }
    }

    void read_gff() {
        const Annotation annotation = read_annotation(lines_);
        for (const AnnotatedGene& annotated : annotation.genes) {
            const auto is_rna = [](const Line& line) { return line.kind == FeatureKind::rna || line.find("isotype"); };
            const auto own = std::ranges::find_if(annotated.lines, is_rna);
            if (own != annotated.lines.end()) {
                add_line(*own, annotated);
            } else if (annotated.lines.front().kind != FeatureKind::sequence) {
                ++others_;
            }
        }
    }

    void add_line(const Line& line, const AnnotatedGene& annotated) {
        RnaGene& gene = genes_.emplace_back(RnaGene{.sequence = sequence_named(line.sequence, line.number),
                                                    .strand = line.strand,
                                                    .exons = {line.span},
                                                    .type = std::string(line.type),
                                                    .product = line.find("product").value_or(""),
                                                    .program = std::string(line.source),
                                                    .is_pseudogene = line.type.starts_with("pseudogen")});
        std::vector<Span> exons;
        for (const Line& part : annotated.lines) {
            const bool is_child = std::ranges::count(part.parents, &line - annotated.lines.data()) > 0;
            if (is_child && part.kind == FeatureKind::exon) exons.push_back(part.span);
        }
        std::ranges::sort(exons);
        for (std::size_t next = 1; next < exons.size(); ++next) cut_out(gene, {exons[next - 1].end, exons[next].begin});
        if (const std::optional<std::string> isotype = line.find("isotype")) {
            describe_trna(gene, *isotype, line.find("anticodon").value_or(""));
        }
        constexpr std::string_view partial = " (partial)";  // barrnap's
        gene.is_partial = gene.product.ends_with(partial);
        if (gene.is_partial) gene.product.resize(gene.product.size() - partial.size());
    }

    LineReader lines_;
    const Genome& genome_;
    std::vector<RnaGene> genes_;
    std::string sequence_;  ///< That of ARAGORN's rows from here on.
    std::int64_t others_ = 0;
};

}  // namespace

std::vector<RnaGene> read_rna_genes(const std::filesystem::path& path, const Genome& genome, const Warn& warn) {
    return RnaReader(path, genome).read(warn);
}

}  // namespace dulse::io
