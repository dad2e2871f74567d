#include "experiment.hpp"

#include <algorithm>
#include <deque>

#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include <dulse/model/build_model.hpp>
#include <dulse/model/view.hpp>

#include "invariants/invariants.hpp"

namespace dulse::test {
namespace {

using namespace genes::isoforms;

constexpr int paired = 0x3;
constexpr int reversed = 0x10;
constexpr int first_mate = 0x40;
constexpr int second_mate = 0x80;

struct Notes : genes::GeneSink {
    void write(const Gene&) override {}
    void write_left_out(const Gene&, std::string_view) override {}
    void write_unplaced(const QueryRecord&, std::string_view) override {}
    void note(std::string_view, std::string_view text) override { all.append(text).append("\n"); }

    std::string all;
};

/// Shows the genes to the checker as an output of `dulse predict` would see them.
void check_invariants(std::vector<Gene> genes, std::int64_t sequence_length, const GeneticCode& code) {
    const dulse_sequence sequence{"chr", sequence_length};
    Invariants invariants(
        {.sequences = &sequence, .sequence_count = 1, .has_reads = true, .command = DULSE_COMMAND_PREDICT},
        code.amino_acids());
    for (int number = 0; Gene & gene : genes) {
        const std::string id = fmt::format("g{}", ++number);
        std::deque<ModelView> views;
        std::vector<const dulse_model*> models;
        for (auto& [query, model] : gene.transcripts) {
            model.confidence = std::max(model.confidence, 0.0);  // it is given later
            models.push_back(&views.emplace_back(model, nullptr, fmt::format("{}.{}", id, models.size())).get());
        }
        const dulse_gene view{.id = id.c_str(),
                              .span = {gene.span.begin, gene.span.end},
                              .strand = static_cast<std::int32_t>(gene.strand),
                              .models = models.data(),
                              .model_count = models.size(),
                              .type = gene.type.c_str()};
        for (const std::string& fault : invariants.faults_of(view)) BOOST_ERROR(fault);
    }
}

/// The exons of a part of the transcript.
Exons piece_of(const Exons& exons, Span part) {
    Exons pieces;
    for (const Span exon : exons) {
        const Span piece{exon.begin + std::max<std::int64_t>(part.begin, 0), std::min(exon.end, exon.begin + part.end)};
        if (piece.length() > 0) pieces.push_back(piece);
        part = {part.begin - exon.length(), part.end - exon.length()};
    }
    return pieces;
}

}  // namespace

std::string text_of(const Exons& exons) {
    std::string text;
    for (const Span exon : exons) text += fmt::format("{}{}-{}", text.empty() ? "" : " ", exon.begin, exon.end);
    return text;
}

Experiment::Experiment(io::Strand strand, std::int64_t length) : strand_(strand) {
    // Stop codons in all six frames leave no gene but the planted ones.
    while (std::ssize(letters_) < length) {
        letters_ += "TTAGTTAGTTAGCTAACTAACTAA";
        for (int base = 0; base < 40; ++base) letters_ += "ACGT"[random_() % 4];
    }
    letters_.resize(length);
}

void Experiment::write(std::int64_t position, const std::string& letters) {
    letters_.replace(position, letters.size(), letters);
}

void Experiment::plant(const Exons& exons, Span coding) {
    for (const Span intron : introns_of(exons)) {
        write(intron.begin, "GT");
        write(intron.end - 2, "AG");
    }
    if (coding.length() == 0) return;
    const Exons parts = clipped(exons, coding);
    std::string frame = "ATG";
    while (std::ssize(frame) + 3 < length_of(parts)) {
        const std::string codon{"ACGT"[random_() % 4], "ACGT"[random_() % 4], "ACGT"[random_() % 4]};
        if (codon != "TAA" && codon != "TAG" && codon != "TGA") frame += codon;
    }
    frame += "TAA";
    write(coding.begin - 3, "TAA");
    for (const Span part : parts) {
        write(part.begin, frame.substr(0, part.length()));
        frame.erase(0, part.length());
    }
}

Exons Experiment::turned(Exons exons) const {
    if (strand_ == io::Strand::forward) return exons;
    std::ranges::reverse(exons);
    for (Span& exon : exons) exon = {std::ssize(letters_) - exon.end, std::ssize(letters_) - exon.begin};
    return exons;
}

void Experiment::add_long_reads(const Exons& exons, int count, const std::string& gap) {
    for (int read = 0; read < count; ++read) {
        const bool is_sense = strandedness == io::Strandedness::forward || read % 2 == 0;
        if (as_queries) {
            queries_.push_back(turned(exons));
        } else {
            records_[file].push_back(
                {turned(exons), is_sense == (strand_ == io::Strand::forward) ? 0 : reversed, -1, gap});
        }
    }
}

void Experiment::add_short_reads(const Exons& exons, int depth) {
    const std::int64_t length = length_of(exons);
    for (std::int64_t step = -240 * depth; step < length * depth; step += 200) {
        const Span fragment{std::max<std::int64_t>(step / depth, 0), std::min(step / depth + 240, length)};
        if (fragment.length() < 100) continue;
        const Exons sense = turned(piece_of(exons, {fragment.begin, fragment.begin + 100}));
        const Exons antisense = turned(piece_of(exons, {fragment.end - 100, fragment.end}));
        const bool is_sense_first = strandedness == io::Strandedness::unstranded
                                        ? random_() % 2 == 0
                                        : strandedness == io::Strandedness::forward;
        const int along = strand_ == io::Strand::forward ? 0 : reversed;
        records_[file].push_back(
            {sense, paired | along | (is_sense_first ? first_mate : second_mate), antisense.front().begin});
        records_[file].push_back({antisense, paired | (along ^ reversed) | (is_sense_first ? second_mate : first_mate),
                                  sense.front().begin});
    }
}

std::string Experiment::sam_of(std::vector<Record> records) const {
    std::ranges::stable_sort(records, {}, [](const Record& record) { return record.exons.front().begin; });
    std::string sam = fmt::format("@SQ\tSN:chr\tLN:{}\n", letters_.size());
    for (const auto& [exons, flags, mate_begin, gap] : records) {
        std::string cigar = fmt::format("{}M", exons.front().length());
        for (std::size_t at = 1; at < exons.size(); ++at) {
            const std::int64_t before = gap.empty() ? 0 : 3 + (gap.ends_with('D') ? std::stoi(gap) : 0);
            cigar += fmt::format("{}N{}{}{}M", exons[at].begin - exons[at - 1].end, gap.empty() ? "" : "3M", gap,
                                 exons[at].length() - before);
        }
        sam += fmt::format("r\t{}\tchr\t{}\t60\t{}\t{}\t{}\t0\t*\t*\n", flags, exons.front().begin + 1, cigar,
                           mate_begin < 0 ? "*" : "=", mate_begin + 1);
    }
    return sam;
}

void Experiment::run(const std::vector<Decoded>& decoded) {
    const Scratch scratch;
    const io::Warn ignore = [](const std::string&) {};
    io::Bases bases = io::encode(letters_);
    if (strand_ == io::Strand::reverse) io::reverse_complement(bases);
    const io::Genome genome(scratch.write("genome.fa", ">chr\n" + io::decode(bases) + "\n"), ignore);
    std::vector<std::filesystem::path> paths;
    paths.reserve(records_.size());
    for (const auto& [name, records] : records_) paths.push_back(scratch.write(name, sam_of(records)));
    const io::ReadEvidence reads(paths, genome, {}, ignore);
    const GeneticCodes codes(*GeneticCode::find(1));
    Filters filters;
    Progress progress;
    const genes::Stage stage{{.genome = &genome, .reads = paths.empty() ? nullptr : &reads, .codes = &codes},
                             {20, 100'000},
                             filters,
                             progress,
                             ignore};

    genes::Isoforms isoforms(settings, stage);
    std::ranges::sort(queries_);
    for (const Exons& exons : queries_) {
        Model model = build_model({0, strand_, exons}, stage.sources);
        model.alignment = {.mapping_quality = 60, .cigar = Cigar::along(exons)};
        isoforms.add_read({nullptr, model});
    }
    Notes sink;
    isoforms.assemble(sink);
    notes = sink.all;

    std::vector<Gene> given;
    for (const Decoded& each : decoded) {
        Model model = build_model(ExonChain::coding(0, strand_, turned(each.coding)), stage.sources);
        model.confidence = each.confidence;
        model.support = DULSE_SUPPORT_HOMOLOGY;
        model.supporters = {{"relative"}};
        for (dulse_intron& intron : model.introns) intron.reads = each.intron_reads;
        given.push_back({.strand = strand_, .span = model.span(), .transcripts = {{nullptr, model}}});
    }
    std::ranges::sort(given, {}, &Gene::span);
    genes = isoforms.join({0, {0, std::ssize(letters_)}}, given, {});
    check_invariants(genes, std::ssize(letters_), codes.usual());
    if (strand_ == io::Strand::reverse) std::ranges::reverse(genes);
}

Exons Experiment::exons_of(const Model& model) const { return turned(model.exons); }

Exons Experiment::coding_of(const Model& model) const {
    Exons exons;
    for (const dulse_coding_part& part : model.coding_parts) exons.push_back({part.span.begin, part.span.end});
    return turned(exons);
}

std::set<std::string> Experiment::chains() const {
    std::set<std::string> chains;
    for (const Gene& gene : genes) {
        for (const Transcript& transcript : gene.transcripts) {
            const bool is_right = transcript.model.strand == strand_;
            chains.insert((is_right ? "" : "antisense ") + text_of(introns_of(exons_of(transcript.model))));
        }
    }
    return chains;
}

}  // namespace dulse::test
