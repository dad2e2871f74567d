#include <dulse/io/findings/functions.hpp>

#include <algorithm>
#include <cctype>
#include <utility>

#include <fmt/format.h>

#include <dulse/io/findings/table_row.hpp>
#include <dulse/io/queries/product_name.hpp>
#include <dulse/io/text/text.hpp>

namespace dulse::io {
namespace {

using Titles = std::vector<std::string>;

constexpr std::size_t nowhere = std::string_view::npos;
constexpr std::size_t md5_length = 32;
constexpr std::size_t least_interproscan_columns = 11;
constexpr std::size_t usual_blast_columns = 12;

/// A search often reports hundreds, best first. The rest change no name.
constexpr std::size_t most_hits = 25;

constexpr std::string_view interproscan_titles =
    "id,md5,length,analysis,signature,signature description,start,stop,score,status,date,interpro,interpro "
    "description,go";
constexpr std::string_view blast_titles =
    "qseqid,sseqid,pident,length,mismatch,gapopen,qstart,qend,sstart,send,evalue,bitscore";

Titles titles_in(std::string_view line, char separator) {
    Titles titles;
    while (!line.empty()) {
        std::string& title = titles.emplace_back(unquote(trim(take_until(line, separator))));
        std::ranges::transform(title, title.begin(), [](unsigned char letter) { return std::tolower(letter); });
    }
    return titles;
}

/// Calls `visit` for each item of a list with commas, semicolons, bars or spaces.
void for_each_item(std::string_view list, const auto& visit) {
    while (!list.empty()) {
        const std::size_t end = std::min(list.find_first_of(",;| "), list.size());
        if (end > 0) visit(list.substr(0, end));
        list.remove_prefix(std::min(end + 1, list.size()));
    }
}

void fill(std::string& text, std::string_view value) {
    if (text.empty()) text = value;
}

/// InterProScan puts each term's source behind it, in brackets.
void add_terms(const TableRow& row, Function& function) {
    for_each_item(row[{"go", "gos", "go_terms", "ontology_term"}], [&](std::string_view term) {
        if (term.starts_with("GO:")) function.terms.emplace(term.substr(0, term.find('(')));
    });
    for_each_item(row[{"ec", "ec_number"}],
                  [&](std::string_view number) { function.enzymes.emplace(number.substr(number.find(':') + 1)); });
}

class FunctionReader {
public:
    FunctionReader(const std::filesystem::path& path, Functions& functions) : lines_(path), functions_(functions) {}

    void read(const Warn& warn) && {
        while (const std::optional<std::string_view> line = lines_.next()) {
            if (line->empty() || take_header(*line) || line->starts_with('#')) continue;
            if (add_ == nullptr) guess_titles(*line);
            const TableRow row(*line, titles_);
            const std::string_view id = row[{"id", "query", "query_name", "qseqid", "query id", "query acc.ver"}];
            if (id.empty()) lines_.fail("the row has no ID");
            (this->*add_)(row, functions_[std::string(id)]);
        }
        if (add_ == &FunctionReader::add_hit && !has_descriptions_) {
            warn(lines_.name() +
                 ": its hits have no descriptions, so they name no gene; add the columns \"qlen slen stitle\" to the "
                 "search's format");
        }
    }

private:
    [[nodiscard]] bool take_header(std::string_view line) {
        constexpr std::string_view blast_header = "# Fields: ";
        if (add_ != nullptr) return false;
        const bool is_of_blast = line.starts_with(blast_header);
        const std::size_t start =
            is_of_blast ? blast_header.size() : std::min(line.find_first_not_of("# "), line.size());
        titles_ = titles_in(line.substr(start), is_of_blast ? ',' : '\t');
        const auto has = [&](std::string_view title) { return std::ranges::count(titles_, title) > 0; };
        if (has("id") && has("product")) add_ = &FunctionReader::add_plain;
        if (has("seed_ortholog") || has("seed_eggnog_ortholog")) add_ = &FunctionReader::add_group;
        if (is_of_blast || has("qseqid")) add_ = &FunctionReader::add_hit;
        return add_ != nullptr;
    }

    /// Of a table without a header. Beyond BLAST's twelve columns, two numbers are the lengths, and text is the title.
    void guess_titles(std::string_view line) {
        const TableRow row(line, {});
        const std::span<const std::string_view> cells = row.cells();
        if (cells.size() >= least_interproscan_columns && cells[1].size() == md5_length && !parse_position(cells[3])) {
            titles_ = titles_in(interproscan_titles, ',');
            add_ = &FunctionReader::add_domain;
            return;
        }
        if (cells.size() < usual_blast_columns || !parse_position(cells[3]) || !parse_position(cells[6])) {
            lines_.fail(
                fmt::format("expected the table of InterProScan, eggNOG-mapper, BLAST or DIAMOND, or a header "
                            "with \"id\" and \"product\" and tabs between them, but found {}",
                            quote(line)));
        }
        titles_ = titles_in(blast_titles, ',');
        add_ = &FunctionReader::add_hit;
        const auto more = cells.subspan(usual_blast_columns);
        const auto is_number = [](std::string_view cell) { return cell.find_first_not_of("0123456789.") == nowhere; };
        const bool has_lengths = std::ranges::count_if(more, is_number) == 2;
        for (bool is_first = true; const std::string_view cell : more) {
            const char* const length = std::exchange(is_first, is_first && !is_number(cell)) ? "qlen" : "slen";
            titles_.emplace_back(!is_number(cell) ? "stitle" : has_lengths ? length : "");
        }
    }

    [[nodiscard]] std::int64_t whole(std::string_view cell, std::string_view what) const {
        return cell.empty() ? 0 : position_column(cell, what, lines_);
    }

    // NOLINTNEXTLINE(readability-convert-member-functions-to-static): it is one of the choices of `add_`
    void add_plain(const TableRow& row, Function& function) {
        fill(function.product, row[{"product"}]);
        fill(function.symbol, row[{"gene", "symbol", "name"}]);
        fill(function.note, row[{"note"}]);
        add_terms(row, function);
        for_each_item(row[{"dbxref", "db_xref"}],
                      [&](std::string_view item) { function.cross_references.emplace(item); });
    }

    // NOLINTNEXTLINE(readability-convert-member-functions-to-static): likewise
    void add_group(const TableRow& row, Function& function) {
        fill(function.group_description, row[{"description", "eggnog free text desc."}]);
        fill(function.symbol, row[{"preferred_name"}]);
        add_terms(row, function);
        for_each_item(row[{"kegg_ko"}], [&](std::string_view group) {
            function.cross_references.insert(fmt::format("KEGG:{}", group.substr(group.find(':') + 1)));
        });
    }

    void add_domain(const TableRow& row, Function& function) {
        function.length = whole(row[{"length"}], "protein's length");
        add_terms(row, function);
        const std::string_view entry = row[{"interpro"}];
        const bool is_of_pfam = row[{"analysis"}] == "Pfam";
        if (!entry.empty()) function.cross_references.insert(fmt::format("InterPro:{}", entry));
        if (is_of_pfam) function.cross_references.insert(fmt::format("PFAM:{}", row[{"signature"}]));
        const std::int64_t length = whole(row[{"stop"}], "stop") - whole(row[{"start"}], "start") + 1;
        if (!is_of_pfam || length <= function.domain_length) return;
        function.domain = row[{entry.empty() ? "signature description" : "interpro description"}];
        function.domain_length = length;
    }

    void add_hit(const TableRow& row, Function& function) {
        constexpr double percent = 100;
        const std::string_view name = row[{"sseqid", "subject id", "subject acc.ver"}];
        if (function.hits.size() >= most_hits || std::ranges::count(function.hits, name, &ProteinHit::name) > 0) return;
        std::string_view title = row[{"stitle", "salltitles", "subject title"}];
        if (title.starts_with(name)) take_word(title);
        has_descriptions_ |= !trim(title).empty();
        constexpr std::string_view symbol_mark = " GN=";
        std::string_view symbol =
            title.find(symbol_mark) == nowhere ? "" : title.substr(title.find(symbol_mark) + symbol_mark.size());

        const std::int64_t first = whole(row[{"sstart", "s. start"}], "subject's start");
        const std::int64_t last = whole(row[{"send", "s. end"}], "subject's end");
        const std::int64_t size =
            std::max({whole(row[{"slen", "subject length"}], "subject's length"), last, std::int64_t{1}});
        const std::string_view score = row[{"bitscore", "bit score"}];
        const std::string_view identity = row[{"pident", "% identity"}];
        if (score.empty() || identity.empty() || last == 0) {
            lines_.fail("a hit needs the columns pident, qstart, qend, sstart, send and bitscore");
        }
        function.length = std::max(function.length, whole(row[{"qlen", "query length"}], "query's length"));
        function.hits.push_back({.name = std::string(name),
                                 .description = product_name(trim(title)),
                                 .symbol = std::string(take_word(symbol)),
                                 .score = score_column(score, lines_),
                                 .identity = score_column(identity, lines_) / percent,
                                 .coverage = static_cast<double>(last - first + 1) / static_cast<double>(size),
                                 .aligned_length = whole(row[{"qend", "q. end"}], "query's end") -
                                                   whole(row[{"qstart", "q. start"}], "query's start") + 1});
    }

    LineReader lines_;
    Functions& functions_;
    Titles titles_;
    void (FunctionReader::*add_)(const TableRow& row, Function& function) = nullptr;
    bool has_descriptions_ = false;
};

}  // namespace

void read_functions(const std::filesystem::path& path, Functions& functions, const Warn& warn) {
    FunctionReader(path, functions).read(warn);
}

}  // namespace dulse::io
