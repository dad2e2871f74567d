#include <dulse/genes/decode/structure.hpp>

#include <algorithm>

namespace dulse::genes {
namespace {

constexpr std::uint32_t cigar_match = 0;
constexpr std::uint32_t cigar_intron = 3;

std::uint32_t cigar_run(std::int64_t length, std::uint32_t operation) {
    return static_cast<std::uint32_t>(length) << 4U | operation;
}

io::Bases read_forward(const Structure& place, io::Span span, const io::Genome& genome) {
    io::Bases bases;
    genome.fetch({place.sequence, span}, bases);
    if (place.strand == io::Strand::reverse) io::reverse_complement(bases);
    return bases;
}

dulse_intron describe_intron(const Structure& place, io::Span span, const io::Genome& genome) {
    const std::int64_t width = std::min<std::int64_t>(span.length(), 2);
    std::string first = io::decode(read_forward(place, {span.begin, span.begin + width}, genome));
    std::string last = io::decode(read_forward(place, {span.end - width, span.end}, genome));
    if (place.strand == io::Strand::reverse) std::swap(first, last);
    dulse_intron intron{.span = {span.begin, span.end}};
    (first + '-' + last).copy(intron.motif, sizeof intron.motif - 1);
    return intron;
}

/// An inner TGA that is read through is selenocysteine, and any start codon is read as methionine.
std::string translate(std::span<const io::Base> cds, const Structure& coding, const GeneticCode& code) {
    std::string protein;
    for (std::int64_t at = coding.phase; at + (coding.has_stop ? 6 : 3) <= std::ssize(cds); at += 3) {
        const char residue = code.translate(&cds[at]);
        protein += residue == '*' && is_tga(&cds[at]) ? 'U' : residue;
    }
    if (coding.has_start && !protein.empty()) protein.front() = 'M';
    return protein;
}

void add_coding(Model& model, const Structure& coding, std::span<const io::Base> transcript, const GeneticCode& code) {
    const bool is_forward = coding.strand != io::Strand::reverse;
    const std::int64_t length = coding.length();
    std::int64_t lower = 0;
    for (const io::Span exon : coding.exons) {
        const std::int64_t before = is_forward ? lower : length - lower - exon.length();
        model.coding_parts.push_back(
            {{exon.begin, exon.end}, static_cast<std::int32_t>((coding.phase + 3 - before % 3) % 3)});
        lower += exon.length();
    }
    std::int64_t below = 0;
    for (const dulse_exon& exon : model.exons) {
        below += std::clamp(coding.span().begin, exon.span.begin, exon.span.end) - exon.span.begin;
    }
    const std::int64_t begin = is_forward ? below : std::ssize(transcript) - below - length;
    model.transcript_coding = {begin, begin + length};
    model.has_start_codon = coding.has_start;
    model.has_stop_codon = coding.has_stop;
    if (!coding.is_complete()) model.flags |= DULSE_FLAG_PARTIAL;
    model.protein = translate(transcript.subspan(begin, length), coding, code);
}

}  // namespace

std::int64_t Structure::length() const {
    std::int64_t sum = 0;
    for (const io::Span exon : exons) sum += exon.length();
    return sum;
}

std::optional<Structure> intact_structure(const Model& model) {
    if (model.coding_parts.empty() || is_broken(model)) return {};
    const auto& first = model.strand == io::Strand::reverse ? model.coding_parts.back() : model.coding_parts.front();
    Structure structure{.sequence = model.sequence,
                        .strand = model.strand,
                        .phase = first.phase,
                        .has_start = model.has_start_codon,
                        .has_stop = model.has_stop_codon};
    for (const dulse_coding_part& part : model.coding_parts)
        structure.exons.push_back({part.span.begin, part.span.end});
    return structure;
}

std::int64_t shared_bases(const Structure& one, const Structure& other) {
    if (one.sequence != other.sequence) return 0;
    std::int64_t shared = 0;
    for (auto left = one.exons.begin(), right = other.exons.begin();
         left != one.exons.end() && right != other.exons.end();) {
        shared += std::max<std::int64_t>(std::min(left->end, right->end) - std::max(left->begin, right->begin), 0);
        ++(left->end < right->end ? left : right);
    }
    return shared;
}

Model build_model(const Structure& coding, const Sources& sources, std::vector<io::Span> exons) {
    if (exons.empty()) exons = coding.exons;
    const bool is_forward = coding.strand != io::Strand::reverse;
    std::int64_t length = 0;
    for (const io::Span exon : exons) length += exon.length();
    Model model{.sequence = coding.sequence,
                .strand = coding.strand,
                .query_span = {0, length},
                .rank = 1,
                .identity = 1,
                .coverage = 1,
                .matches = length};
    io::Bases transcript;
    io::Bases bases;
    for (const io::Span exon : exons) {
        if (!model.exons.empty()) {
            const io::Span intron{model.exons.back().span.end, exon.begin};
            model.introns.push_back(describe_intron(coding, intron, *sources.genome));
            const std::string_view motif = model.introns.back().motif;
            if (motif != "GT-AG" && motif != "GC-AG" && motif != "AT-AC") model.flags |= DULSE_FLAG_NONCANONICAL;
            model.cigar.push_back(cigar_run(intron.length(), cigar_intron));
        }
        const std::int64_t begin =
            is_forward ? std::ssize(transcript) : length - std::ssize(transcript) - exon.length();
        model.exons.push_back({{exon.begin, exon.end}, {begin, begin + exon.length()}});
        model.cigar.push_back(cigar_run(exon.length(), cigar_match));
        sources.genome->fetch({coding.sequence, exon}, bases);
        transcript.insert(transcript.end(), bases.begin(), bases.end());
    }
    if (!is_forward) io::reverse_complement(transcript);
    model.transcript = io::decode(transcript);
    if (!coding.exons.empty()) add_coding(model, coding, transcript, sources.codes->of(coding.sequence));
    return model;
}

}  // namespace dulse::genes
