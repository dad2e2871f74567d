#include "annotation.hpp"

#include <algorithm>
#include <cctype>
#include <limits>
#include <span>
#include <string_view>

namespace dulse::test {
namespace {

constexpr std::string_view bases = "ACGT";
enum Operation : std::uint32_t { match, insertion, deletion, skip };

std::int64_t length(const std::string& text) { return static_cast<std::int64_t>(text.size()); }
char complement(char base) { return base == 'N' ? base : bases[3 - bases.find(base)]; }

char amino_acid(const char* codon) {
    if (std::string_view(codon, 3).find('N') != std::string_view::npos) return 'X';
    return standard_code[16 * bases.find(codon[0]) + 4 * bases.find(codon[1]) + bases.find(codon[2])];
}

std::string reverse_complement(std::string letters) {
    std::reverse(letters.begin(), letters.end());
    std::transform(letters.begin(), letters.end(), letters.begin(), complement);
    return letters;
}

dulse_span mirror(dulse_span span, std::int64_t total) { return {total - span.end, total - span.begin}; }

void extend(std::vector<std::uint32_t>& cigar, Operation operation, std::int64_t count = 1) {
    if (cigar.empty() || (cigar.back() & 15) != operation) cigar.push_back(operation);
    cigar.back() += static_cast<std::uint32_t>(count) << 4;
}

}  // namespace

Annotation::Annotation(std::vector<std::string> sequence_names, const std::vector<Sketch>& sketches, std::int64_t shift)
    : names_(std::move(sequence_names)), shift_(shift), letters_(names_.size(), std::string(2000, 'C')) {
    for (const Sketch& sketch : sketches) {
        Model& model = models_.emplace_back();
        trace(sketch, model);
        translate(sketch, model);
        place(sketch, model);
        expose(sketch, model);
    }
    for (std::size_t index = 0; index < names_.size(); ++index) {
        sequences_.push_back({names_[index].c_str(), shift + length(letters_[index])});
    }
    run = {sizeof run, sequences_.data(), sequences_.size(), true};
}

/// Walks the picture, in coordinates that count from the transcript's first base.
void Annotation::trace(const Sketch& sketch, Model& model) {
    std::string& query = model.query.letters = sketch.leader;
    dulse_model& view = model.view;
    std::int64_t position = 0;
    char mark = ' ';
    model.exons.push_back({{0, 0}, {length(query), 0}});
    for (const char letter : sketch.picture) {
        if (letter == ' ') {
            position += sketch.intron_length;
            extend(model.cigar, skip, sketch.intron_length);
            model.exons.push_back({{position, 0}, {length(query), 0}});
        } else if (letter == '+') {
            query += 'A';
            extend(model.cigar, insertion);
        } else if (std::isalpha(letter) != 0) {
            const auto base = static_cast<char>(std::toupper(letter));
            if (letter == base) {
                auto& parts = model.coding_parts;
                if (parts.empty()) view.transcript_coding.begin = length(model.transcript);
                const std::int64_t before = length(model.transcript) - view.transcript_coding.begin;
                const auto phase = static_cast<std::int32_t>((sketch.phase + 2 * before) % 3);
                if (parts.empty() || parts.back().span.end != position) parts.push_back({{position, 0}, phase});
                parts.back().span.end = position + 1;
                view.transcript_coding.end = length(model.transcript) + 1;
            }
            model.transcript += base;
            if (mark != '-') query += mark == '*' ? complement(base) : base;
            if (mark != '-' && mark != '*') ++view.matches;
            extend(model.cigar, mark == '-' ? deletion : match);
            model.exons.back().span.end = ++position;
            model.exons.back().query.end = length(query);
        }
        if (letter == '+' || letter == '-' || letter == '*') ++view.edit_distance;
        mark = letter;
    }
    view.query_span = {length(sketch.leader), length(query)};
    query += sketch.tail;
}

void Annotation::translate(const Sketch& sketch, Model& model) {
    const auto [begin, end] = model.view.transcript_coding;
    for (std::int64_t codon = begin + sketch.phase; codon + 3 <= end; codon += 3) {
        model.protein += amino_acid(model.transcript.c_str() + codon);
    }
    model.view.has_start_codon = sketch.phase == 0 && model.protein.starts_with('M');
    model.view.has_stop_codon = model.protein.ends_with('*');
    if (model.view.has_stop_codon) model.protein.pop_back();
}

/// Turns the model to its strand and the query to its orientation, and writes the exons into the genome.
void Annotation::place(const Sketch& sketch, Model& model) {
    const bool reverse = sketch.strand == DULSE_REVERSE;
    const std::int64_t extent = model.exons.back().span.end;
    const auto move = [&](dulse_span& span) {
        if (reverse) span = mirror(span, extent);
        span = {shift_ + sketch.start + span.begin, shift_ + sketch.start + span.end};
    };
    for (dulse_exon& exon : model.exons) move(exon.span);
    for (dulse_coding_part& part : model.coding_parts) move(part.span);
    if (reverse) {
        std::reverse(model.exons.begin(), model.exons.end());
        std::reverse(model.coding_parts.begin(), model.coding_parts.end());
        std::reverse(model.cigar.begin(), model.cigar.end());
    }
    if (sketch.query_reversed) {
        model.query.letters = reverse_complement(model.query.letters);
        model.view.query_span = mirror(model.view.query_span, length(model.query.letters));
        for (dulse_exon& exon : model.exons) exon.query = mirror(exon.query, length(model.query.letters));
    }

    std::string& genome = letters_[sketch.sequence];
    genome.resize(std::max(genome.size(), static_cast<std::size_t>(sketch.start + extent)), 'C');
    const std::string spliced = reverse ? reverse_complement(model.transcript) : model.transcript;
    auto next = spliced.begin();
    for (const auto& [span, query] : model.exons) {
        std::copy_n(next, span.end - span.begin, genome.begin() + (span.begin - shift_));
        next += span.end - span.begin;
    }
}

/// The first intron has no rival and no reads; each later one has 7 more reads, and a margin 2.5 bits wider.
void Annotation::expose(const Sketch& sketch, Model& model) {
    for (std::size_t index = 0; index + 1 < model.exons.size(); ++index) {
        const dulse_span next = model.exons[index + 1].span;
        const double margin = index == 0 ? std::numeric_limits<double>::infinity() : 2.5 * static_cast<double>(index);
        const auto reads = static_cast<std::int64_t>(7 * index);
        model.introns.push_back({{model.exons[index].span.end, next.begin}, margin, reads, "GT-AG"});
        if (index > 0) model.rivals.push_back({{next.begin - 6, next.end}, margin});
    }
    const dulse_span span{model.exons.front().span.begin, model.exons.back().span.end};
    if (!sketch.isoform) {
        const Gene& gene = genes_.emplace_back("g" + std::to_string(genes.size() + 1), sketch.gene_name);
        genes.push_back({sizeof(dulse_gene), gene.id.c_str(), gene.name.c_str(), sketch.sequence, span, sketch.strand});
        genes.back().type = "";
    }
    Gene& gene = genes_.back();
    gene.models.push_back(&model.view);
    genes.back().span.end = std::max(genes.back().span.end, span.end);
    genes.back().models = gene.models.data();
    genes.back().model_count = gene.models.size();
    model.id = gene.id + ".t" + std::to_string(gene.models.size());
    model.query.name = sketch.query;
    expose(model.query);

    dulse_model& view = model.view;
    view.size = sizeof view;
    view.type = "";
    view.is_representative = !sketch.isoform;
    view.confidence = -1;
    view.id = model.id.c_str();
    view.query = &model.query.record;
    view.query_reversed = sketch.query_reversed;
    view.rank = sketch.rank;
    view.flags = sketch.flags;
    view.score = 1.5 * static_cast<double>(view.matches - view.edit_distance);
    view.identity = static_cast<double>(view.matches) / static_cast<double>(view.matches + view.edit_distance);
    view.coverage =
        static_cast<double>(view.query_span.end - view.query_span.begin) / static_cast<double>(view.query->length);
    view.mapping_quality = sketch.rank == 1 ? 60 : 0;
    view.exons = model.exons.data();
    view.exon_count = model.exons.size();
    view.introns = model.introns.data();
    view.coding_parts = model.coding_parts.data();
    view.coding_part_count = model.coding_parts.size();
    view.cigar = model.cigar.data();
    view.cigar_count = model.cigar.size();
    view.transcript = model.transcript.c_str();
    view.protein = model.protein.c_str();
    view.rivals = model.rivals.data();
    view.rival_count = model.rivals.size();
}

void Annotation::expose(Query& query) {
    for (std::size_t index = 0; index < query.letters.size(); ++index) {
        query.qualities += static_cast<char>('0' + index % 10);
    }
    query.record = {sizeof query.record,
                    query_count_++,
                    query.name.c_str(),
                    length(query.letters),
                    query.letters.c_str(),
                    query.qualities.c_str(),
                    "",
                    "",
                    ""};
}

void Annotation::add_unplaced(std::string name, std::string reason) {
    expose(unplaced.emplace_back(std::move(name), "ACGTN", "", std::move(reason)));
}

void Annotation::translate_queries() {
    for (Model& model : models_) {
        Query& query = model.query;
        for (std::size_t at = 0; at + 6 <= query.letters.size(); at += 3)
            query.residues += amino_acid(&query.letters[at]);
        query.record.residues = query.residues.c_str();
        query.record.qualities = "";
    }
}

void Annotation::name_files() {
    static constexpr dulse_query_file files[] = {{"a.fa", 4, 3}, {"b.fa", 10, 2}};
    run.query_files = std::data(files);
    run.query_file_count = std::size(files);
    const auto name = [](Query& query) { query.record.file = files[query.record.number % 2].name; };
    for (Model& model : models_) name(model.query);
    for (Query& query : unplaced) name(query);
}

/// Each model becomes its own query, as the host has it.
void Annotation::drop_alignments(std::int64_t command) {
    run.command = command;
    for (Model& model : models_) {
        dulse_model& view = model.view;
        model.query.record = {
            sizeof(dulse_query_record), 0, view.id, length(model.transcript), view.transcript, "", "", "", ""};
        model.cigar.clear();
        for (std::size_t index = 0; index < model.exons.size(); ++index) {
            if (index > 0) extend(model.cigar, skip, model.exons[index].span.begin - model.exons[index - 1].span.end);
            extend(model.cigar, match, model.exons[index].span.end - model.exons[index].span.begin);
        }
        view.cigar = model.cigar.data();
        view.cigar_count = model.cigar.size();
        view.query_span = {0, length(model.transcript)};
        view.query_reversed = false;
        view.rival_count = 0;
    }
}

void Annotation::predict() {
    std::size_t count = 0;
    for (Model& model : models_) {
        model.supporters = {{model.query.name.c_str(), "Alcohol dehydrogenase 2", model.query.record.file, 0.75},
                            {"other", "", model.query.record.file, 0.5}};
        model.view.supporters = model.supporters.data();
        model.view.supporter_count = model.supporters.size();
        model.view.support = DULSE_SUPPORT_HOMOLOGY;
        model.view.confidence = static_cast<double>(9 - count++ % 10) / 10;
    }
    drop_alignments(DULSE_COMMAND_PREDICT);
}

void Annotation::lift() {
    drop_alignments(DULSE_COMMAND_LIFT);
    for (Query& query : unplaced)
        query.record = {sizeof query.record, 0, query.name.c_str(), 0, "", "", "", "tRNA old:11-80", ""};
    for (std::size_t index = 0; index < genes.size(); ++index) {
        dulse_gene& view = genes[index];
        Gene& gene = genes_[index];
        const auto add = [&](const char* type, dulse_span span, std::int32_t phase,
                             std::vector<dulse_attribute> given) {
            const auto& kept = gene.attributes.emplace_back(std::move(given));
            gene.features.push_back({"ref", type, span, view.strand, phase, ".", kept.data(), kept.size()});
        };
        add("gene", view.span, -1, {{"ID", view.id}, {"Note", "a,b"}, {"Note", "c"}});
        for (const dulse_model* model : gene.models) {
            const dulse_span span{model->exons->span.begin, model->exons[model->exon_count - 1].span.end};
            add("mRNA", span, -1, {{"ID", model->id}, {"Parent", view.id}});
            for (const auto& exon : std::span(model->exons, model->exon_count))
                add("exon", exon.span, -1, {{"Parent", model->id}});
            for (const auto& [part, phase] : std::span(model->coding_parts, model->coding_part_count)) {
                add("CDS", part, phase, {{"Parent", model->id}, {"product", "Actin"}});
            }
        }
        gene.origin = {"old",
                       length(letters_[view.sequence]) + 1000,
                       {view.span.begin + 1000, view.span.end + 1000},
                       DULSE_FORWARD,
                       "intact",
                       0.9};
        view.origin = &gene.origin;
        view.features = gene.features.data();
        view.feature_count = gene.features.size();
    }
}

void Annotation::open_genome() {
    genetic_codes_.assign(names_.size(), 1);
    run.genetic_codes = genetic_codes_.data();
    run.genome = &letters_;
    run.read_letters = [](const void* genome, std::size_t sequence, dulse_span span, char* letters, dulse_error*) {
        static_cast<const decltype(letters_)*>(genome)->at(sequence).copy(letters, span.end - span.begin, span.begin);
        return true;
    };
}

std::string Annotation::fasta() const {
    std::string text;
    for (std::size_t index = 0; index < names_.size(); ++index) {
        text += '>' + names_[index] + '\n' + letters_[index] + '\n';
    }
    return text;
}

}  // namespace dulse::test
