#include <dulse/io/annotation/reference.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <dulse/io/annotation/reference_doubts.hpp>
#include <dulse/io/text/fields.hpp>

namespace dulse::io {
namespace {

using Lines = std::vector<const Line*>;

Annotation read_file(const std::filesystem::path& path) {
    LineReader lines(path);
    return read_annotation(lines);
}

/// Stops of the standard code, which the annotation's own may read through.
bool is_usual_stop(const Bases& codon) {
    const std::string letters = decode(codon);
    return letters == "TAA" || letters == "TAG" || letters == "TGA";
}

char residue_named(std::string_view name) {
    constexpr std::string_view names = "AlaArgAsnAspCysGlnGluGlyHisIleLeuLysMetPheProSerThrTrpTyrValSecPylTER";
    constexpr std::string_view letters = "ARNDCQEGHILKMFPSTWYVUO*";
    for (std::size_t index = 0; index < letters.size(); ++index) {
        if (name.starts_with(names.substr(3 * index, 3))) return letters[index];
    }
    return 'X';
}

/// Joins pieces that touch, and drops those that lie within the one before. Others that overlap are joined if asked.
Location joined(const Location& pieces, bool joins_overlaps) {
    Location location;
    for (const Piece& piece : pieces) {
        Piece* const last = location.empty() ? nullptr : &location.back();
        const bool is_beside = last != nullptr && last->sequence == piece.sequence && last->strand == piece.strand;
        const bool goes_on =
            is_beside && (piece.is_reverse() ? piece.span.end == last->span.begin : piece.span.begin == last->span.end);
        if (goes_on ||
            (is_beside && (joins_overlaps ? last->span.overlaps(piece.span) : last->span.contains(piece.span)))) {
            last->span = hull_of({*last, piece});
        } else {
            location.push_back(piece);
        }
    }
    return location;
}

/// Sorts a transcript's lines from 5' to 3', and tells whether they follow each other along one strand.
bool put_in_order(Lines& parts) {
    const Line& first = *parts.front();
    const bool is_reverse = first.strand == Strand::reverse;
    const auto comes_first = [&](const Line* one, const Line* other) {
        return is_reverse ? std::pair(other->span.end, one->span.begin) < std::pair(one->span.end, other->span.begin)
                          : std::pair(one->span.begin, other->span.end) < std::pair(other->span.begin, one->span.end);
    };
    const bool is_scattered = std::ranges::any_of(parts, [&](const Line* part) {
        return part->sequence != first.sequence || (part->strand == Strand::reverse) != is_reverse;
    });
    if (is_scattered || std::ranges::any_of(parts, &Line::is_trans_spliced)) {
        std::ranges::stable_sort(parts, {}, [](const Line* part) {
            return std::pair(part->kind, parse_position(part->find("part").value_or("")).value_or(0));
        });
        const auto goes_back = [&](const Line* one, const Line* next) {
            return one->kind == next->kind && comes_first(next, one);
        };
        if (is_scattered || std::ranges::adjacent_find(parts, goes_back) != parts.end()) return false;
    }
    std::ranges::stable_sort(parts, comes_first);
    return true;
}

/// Whether the annotation says that the CDS lacks its 5' end, as NCBI and Ensembl do.
bool lacks_start(const Line& coding, const Line& transcript) {
    const bool is_reverse = coding.strand == Strand::reverse;
    if (coding.find(is_reverse ? "end_range" : "start_range")) return true;
    if (transcript.attributes.find("cds_start_NF") != std::string::npos) return true;
    return coding.find("partial") == "true" && !coding.find(is_reverse ? "start_range" : "end_range");
}

void add_recoded(const Line& coding, std::int32_t sequence, std::vector<RecodedCodon>& recoded) {
    const std::string value = coding.find("transl_except").value_or("");
    for (const std::string_view position : find_positions(value)) {
        const Location codon = parse_location(position, sequence);
        const std::size_t name = value.find("aa:", position.data() - value.data());
        if (codon.empty() || name == std::string::npos) continue;
        Piece first = codon.front();
        // A single position has no direction of its own.
        if (length_of(codon) == 1) first.strand = coding.strand;
        recoded.push_back({first.part(0, 1), residue_named(std::string_view(value).substr(name + 3))});
    }
}

/// GTF leaves the stop codon out of the CDS, and not every file has a line for it.
void add_missing_stop(ReferenceTranscript& transcript, const Excerpt& bases) {
    const std::int64_t length = length_of(transcript.coding);
    const std::optional<std::int64_t> last =
        offset_in(transcript.exons, slice(transcript.coding, {length - 1, length})[0]);
    const bool has_usual_stops = transcript.genetic_code <= 1 || transcript.genetic_code == 11;
    if (!last || !has_usual_stops || (length - transcript.phase) % 3 != 0) return;
    const Location next = slice(transcript.exons, {*last + 1, *last + 4});
    if (is_usual_stop(bases.read(slice(transcript.coding, {length - 3, length}))) || !is_usual_stop(bases.read(next))) {
        return;
    }
    transcript.coding.insert(transcript.coding.end(), next.begin(), next.end());
    transcript.coding = joined(transcript.coding, false);
}

/// Whether a codon is ATG, or one of those a base away from it that are known to start genes: NTG, ATN and ACG.
bool is_near_start(const Base* codon) {
    const std::string letters = decode({codon, 3});
    return letters.find('N') == std::string::npos &&
           (letters.ends_with("TG") || letters.starts_with("AT") || letters == "ACG");
}

}  // namespace

std::vector<std::string_view> find_positions(std::string_view value) {
    std::vector<std::string_view> positions;
    for (std::size_t at = value.find("pos:"); at != std::string_view::npos; at = value.find("pos:", at)) {
        const std::size_t begin = at + 4;
        int depth = 0;
        for (at = begin; at < value.size() && (depth > 0 || (value[at] != ',' && value[at] != ')')); ++at) {
            depth += static_cast<int>(value[at] == '(') - static_cast<int>(value[at] == ')');
        }
        positions.push_back(value.substr(begin, at - begin));
    }
    return positions;
}

Reference::Reference(const std::filesystem::path& fasta, const std::filesystem::path& genes, const Warn& warn)
    : genome_(fasta, warn), annotation_(read_file(genes)), circular_(genome_.sequences().size()) {
    if (annotation_.genes.empty()) require_transcripts(annotation_);
    bool is_any_on_genome = false;
    for (const AnnotatedGene& gene : annotation_.genes) {
        const Line& top = gene.lines.front();
        const std::optional<std::int32_t> sequence = genome_.find(top.sequence);
        is_any_on_genome |= sequence.has_value();
        if (sequence && top.find("Is_circular") == "true") circular_[*sequence] = true;
    }
    if (!is_any_on_genome) {
        const Line& first = annotation_.genes.front().lines.front();
        throw InputError(fmt::format("{}:{}: {}; are these the genes of that genome?", annotation_.file, first.number,
                                     describe_unknown_sequence(first.sequence, genome_)));
    }
    warn_of_orphans(annotation_, warn);
    warn_of_shut_frames(*this, warn);
}

std::string Reference::defect_of(const Line& line) const {
    const std::optional<std::int32_t> sequence = genome_.find(line.sequence);
    if (!sequence) return fmt::format("is on {}, which the reference genome lacks", quote(line.sequence));
    if (line.span.begin < 0 || line.span.length() <= 0) {
        return fmt::format("runs from {} to {}", line.span.begin + 1, line.span.end);
    }
    const std::int64_t length = genome_.sequences()[*sequence].length;
    if (line.span.end <= length * (circular_[*sequence] ? 2 : 1)) return "";
    return fmt::format("ends at {}, but {} has only {} bases", line.span.end, quote(line.sequence), length);
}

Piece Reference::piece_of(const Line& line) const {
    return {genome_.find(line.sequence).value(), line.span, line.strand};
}

Excerpt Reference::excerpt(const Region& region) const { return {genome_, region, circular_[region.sequence]}; }

ReferenceTranscript Reference::transcript(const AnnotatedGene& gene, const AnnotatedTranscript& transcript,
                                          const Excerpt& bases) const {
    Lines parts;
    for (const std::int32_t part : transcript.parts) parts.push_back(&gene.lines[part]);
    ReferenceTranscript read;
    read.is_colinear = put_in_order(parts);
    const Line* first_coding = nullptr;
    for (const Line* part : parts) {
        // Scattered lines of several kinds cannot be merged by position, so those of the first kind are the exons.
        if (read.is_colinear || part->kind == parts.front()->kind) read.exons.push_back(piece_of(*part));
        if (part->kind == FeatureKind::coding && first_coding == nullptr) first_coding = part;
        if (part->kind == FeatureKind::coding || (part->kind == FeatureKind::stop_codon && first_coding != nullptr)) {
            read.coding.push_back(piece_of(*part));
        }
    }
    read.exons = joined(read.exons, true);
    read.coding = joined(read.coding, false);
    if (first_coding != nullptr) read.phase = std::max<std::int32_t>(first_coding->phase, 0);
    if (!transcript.may_code || length_of(read.coding) - read.phase < 3)
        return {{std::move(read.exons)}, {}, 0, false, read.is_colinear};

    read.genetic_code = static_cast<std::int32_t>(
        std::min<std::int64_t>(parse_position(first_coding->find("transl_table").value_or("")).value_or(0), INT32_MAX));
    add_recoded(*first_coding, read.coding.front().sequence, read.recoded);
    const auto is_own = [&](std::int32_t line) {
        return line == transcript.line || std::ranges::count(transcript.parts, line) > 0;
    };
    for (const Line& line : gene.lines) {
        if (!line.type.ends_with("elenocysteine") || std::ranges::none_of(line.parents, is_own)) continue;
        if (defect_of(line).empty()) read.recoded.push_back({piece_of(line).part(0, 1), 'U'});
    }
    const auto is_start = [&](const RecodedCodon& codon) { return offset_in(read.coding, codon.first_base) == 0; };
    const Bases first_codon = bases.read(slice(read.coding, {0, 3}));
    read.has_start = read.phase == 0 &&
                     (decode(first_codon) == "ATG" || std::ranges::any_of(read.recoded, is_start) ||
                      (is_near_start(first_codon.data()) && !lacks_start(*first_coding, gene.lines[transcript.line])));
    add_missing_stop(read, bases);
    return read;
}

}  // namespace dulse::io
