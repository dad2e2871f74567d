#include <dulse/genes/finish/given_model.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include <dulse/genes/files/gene_chains.hpp>
#include <dulse/io/annotation/reference.hpp>
#include <dulse/io/text/fields.hpp>
#include <dulse/model/build_model.hpp>

namespace dulse::genes::finishing {
namespace {

constexpr std::int64_t codon_length = 3;

constexpr std::string_view keys_of_relatives[] = {"ID", "Parent", "gene_id", "transcript_id", "geneID", "."};

/// What a CDS line says of its protein. Its other attributes, such as an exon's number, hold for that line alone.
constexpr std::string_view keys_of_proteins[] = {"product",      "protein_id",    "transl_except",
                                                 "transl_table", "exception",     "ec_number",
                                                 "Dbxref",       "Ontology_term", "Note"};

/// Those that the structure does not show.
constexpr std::pair<std::string_view, std::uint32_t> kept_flags[] = {{"retrocopy", DULSE_FLAG_RETROCOPY},
                                                                     {"more_copies", DULSE_FLAG_MORE_COPIES},
                                                                     {"long_intron", DULSE_FLAG_LONG_INTRON},
                                                                     {"split", DULSE_FLAG_SPLIT}};

double number_in(std::string_view text, double otherwise) {
    double number = otherwise;
    std::from_chars(text.data(), text.data() + text.size(), number);
    return std::isfinite(number) ? number : otherwise;
}

/// The CDS lines, if they shift the frame within an exon; from left to right.
std::vector<dulse_coding_part> shifted_parts(const io::AnnotatedGene& gene, const io::AnnotatedTranscript& transcript,
                                             const ExonChain& chain) {
    std::vector<dulse_coding_part> parts;
    for (const std::int32_t index : transcript.parts) {
        const io::Line& line = gene.lines[index];
        if (line.kind == io::FeatureKind::coding) parts.push_back({{line.span.begin, line.span.end}, line.phase});
    }
    std::ranges::sort(parts, {}, [](const dulse_coding_part& part) { return span_of(part.span); });
    const auto holds = [](const dulse_coding_part& left, const dulse_coding_part& right) {
        return span_of(left.span).contains(span_of(right.span));
    };
    parts.erase(std::unique(parts.begin(), parts.end(), holds), parts.end());
    const auto shifts = [&](const dulse_coding_part& left, const dulse_coding_part& right) {
        return left.span.end > right.span.begin || !clipped(chain.exons, {left.span.end, right.span.begin}).empty();
    };
    if (std::ranges::adjacent_find(parts, shifts) == parts.end()) return {};
    // The stop codon may have had a line of its own, or none.
    dulse_span& last = (chain.is_reverse() ? parts.front() : parts.back()).span;
    const Exons coding = chain.coding_exons();
    if (chain.is_reverse() && coding.front().end > last.begin) last.begin = chain.cds.span.begin;
    if (!chain.is_reverse() && coding.back().begin < last.end) last.end = chain.cds.span.end;
    return parts;
}

/// The first bases of the codons that the file excuses from the genetic code.
std::vector<io::Piece> recoded_bases(const io::AnnotatedGene& gene, const Model& model) {
    std::vector<io::Piece> bases;
    for (const auto& [key, value] : model.attributes) {
        for (const std::string_view position :
             io::find_positions(key == "transl_except" ? value : std::string_view())) {
            const io::Location codon = io::parse_location(position, model.sequence);
            if (!codon.empty()) bases.push_back(codon.front().part(0, 1));
        }
    }
    for (const io::Line& line : gene.lines) {
        if (line.type.ends_with("elenocysteine"))
            bases.push_back(io::Piece{model.sequence, line.span, line.strand}.part(0, 1));
    }
    return bases;
}

/// The bases that are read, from 5' to 3'. Where a part's phase breaks the frame, the cut codons are left out.
io::Location read_pieces(Model& model) {
    io::Location pieces;
    std::vector<dulse_coding_part*> parts;
    parts.reserve(model.coding_parts.size());
    for (dulse_coding_part& part : model.coding_parts) parts.push_back(&part);
    if (model.is_reverse()) std::ranges::reverse(parts);
    for (dulse_coding_part* part : parts) {
        const std::int64_t done = io::length_of(pieces);
        const auto expected = static_cast<std::int32_t>((codon_length - done % codon_length) % codon_length);
        if (part == parts.front()) part->phase = model.cds.phase;
        if (part->phase < 0) part->phase = expected;
        const io::Piece piece{model.sequence, span_of(part->span), model.strand};
        const bool goes_on = part->phase == expected;
        if (!goes_on) pieces = io::slice(pieces, {0, done - done % codon_length});
        const std::int64_t skipped = goes_on ? 0 : part->phase;
        if (skipped < piece.span.length()) pieces.push_back(piece.part(skipped, piece.span.length()));
    }
    return pieces;
}

/// Unlike a gene that Dulse has decoded, this one may have any stop within it.
void translate(Model& model, const io::AnnotatedGene& gene, const Sources& sources) {
    const io::Location pieces = read_pieces(model);
    const io::Bases bases = io::Excerpt(*sources.genome, {model.sequence, {}}, false).read(pieces);
    const GeneticCode& code = sources.codes->of(model.sequence);
    const std::int64_t size = std::ssize(bases);
    model.cds.has_stop = size >= codon_length && size % codon_length == 0 && code.may_end(&bases[size - codon_length]);
    model.protein.clear();
    for (std::int64_t at = 0; at + codon_length <= size - (model.cds.has_stop ? 1 : 0); at += codon_length)
        model.protein += code.translate(&bases[at]);
    for (const io::Piece& base : recoded_bases(gene, model)) {
        const std::int64_t offset = io::offset_in(pieces, base).value_or(size);
        if (offset % codon_length != 0 || offset / codon_length >= std::ssize(model.protein)) continue;
        model.cds.has_start |= offset == 0 && model.cds.phase == 0;
        char& residue = model.protein[offset / codon_length];
        if (residue == '*') residue = io::decode({&bases[offset], codon_length}) == "TGA" ? 'U' : 'X';
    }
    if (model.cds.has_start && !model.protein.empty()) model.protein.front() = 'M';
    model.flags &= ~std::uint32_t{DULSE_FLAG_PARTIAL};
    if (!model.cds.is_complete()) model.flags |= DULSE_FLAG_PARTIAL;
    if (model.protein.find('*') != std::string::npos) model.flags |= DULSE_FLAG_INFRAME_STOP;
}

Attributes transcript_attributes(const io::AnnotatedGene& gene, const io::AnnotatedTranscript& transcript) {
    const io::Line& own = gene.lines[transcript.line];
    Attributes attributes = own.is_transcript() ? attributes_of(own) : Attributes();
    for (const std::int32_t part : transcript.parts) {
        if (gene.lines[part].kind != io::FeatureKind::coding) continue;
        const Attributes of_protein = attributes_of(gene.lines[part]);
        if (!value_of(of_protein, "product").empty()) take_values(attributes, "product");
        for (const auto& [key, value] : of_protein) {
            if (std::ranges::count(keys_of_proteins, key) > 0) add_value(attributes, key, value);
        }
    }
    return attributes;
}

}  // namespace

Attributes attributes_of(const io::Line& line) {
    Attributes attributes;
    for (std::string_view column = line.attributes; const auto entry = io::take_attribute(column);) {
        if (entry->key.empty() || std::ranges::count(keys_of_relatives, entry->key) > 0) continue;
        const std::string_view key = entry->key == "EC_number" ? "ec_number" : entry->key;
        const std::string text = entry->text();
        if (key == "transl_except") {
            // Not every file escapes the commas within "(pos:1..3,aa:Met)".
            for (const std::string_view position : io::find_positions(text)) {
                const std::size_t end = text.find(')', position.data() + position.size() - text.data());
                const std::size_t begin = position.data() - text.data();
                add_value(attributes, key, "(pos:" + text.substr(begin, end - begin) + ')');
            }
        } else if (key == "product" || key == "description") {
            add_value(attributes, key, text);
        } else {
            for (const std::string& value : entry->values()) add_value(attributes, key, value);
        }
    }
    return attributes;
}

void take_evidence(Attributes& attributes, Model& model) {
    const auto take = [&](std::string_view key) {
        const std::vector<std::string> values = take_values(attributes, key);
        return values.empty() ? std::string() : values.front();
    };
    for (const std::string& list : take_values(attributes, "flags")) {
        for (const auto& [name, flag] : kept_flags) model.flags |= list.find(name) == std::string::npos ? 0 : flag;
    }
    const std::string_view support = value_of(attributes, "support");
    if (support == "homology" || support == "both") model.support |= DULSE_SUPPORT_HOMOLOGY;
    if (support == "reads" || support == "both") model.support |= DULSE_SUPPORT_READS;
    if (!support.empty()) model.confidence = std::min(number_in(value_of(attributes, "confidence"), -1), 1.0);
    if (model.confidence >= 0) take("confidence");
    if (value_of(attributes, "best_query").empty()) return;
    model.supporters.push_back({take("best_query"), take("description"),
                                std::string(value_of(attributes, "best_query_file")),
                                number_in(take("best_query_identity"), 0)});
}

Model model_of(const io::AnnotatedGene& gene, const io::AnnotatedTranscript& transcript, std::int32_t sequence,
               Sources sources) {
    Attributes attributes = transcript_attributes(gene, transcript);
    const auto own_code = GeneticCode::find(io::parse_position(value_of(attributes, "transl_table")).value_or(0));
    const GeneticCodes codes(own_code.value_or(sources.codes->of(sequence)));
    sources.codes = &codes;

    const auto build = [&](StatedTranscript stated) {
        read_ends(stated, sources);
        Model model = build_model(stated.chain, sources);
        model.attributes = attributes;
        if (!model.cds.exists()) return model;
        if (std::vector<dulse_coding_part> parts = shifted_parts(gene, transcript, model); !parts.empty()) {
            model.coding_parts = std::move(parts);
            if (value_of(attributes, "exception").find("slippage") == std::string::npos)
                model.flags |= DULSE_FLAG_FRAMESHIFT;
        }
        translate(model, gene, sources);
        return model;
    };
    StatedTranscript stated = stated_transcript(gene, transcript, sequence);
    Model model = build(stated);
    if (model.is_broken() && std::exchange(stated.has_phase, false)) {
        // Whoever moves a start by hand seldom mends the phase.
        if (Model mended = build(stated); !mended.is_broken() && mended.cds.has_stop) model = std::move(mended);
    }

    const io::Line& own = gene.lines[transcript.line];
    const bool has_own_id = own.is_transcript() || transcript.id != own.id;
    model.id = has_own_id ? transcript.id : "";
    model.score = own.is_transcript() ? number_in(own.score, 0) : 0;
    if (own.kind == io::FeatureKind::rna) model.type = own.type;
    if (model.type == "tRNA") model.flags &= ~std::uint32_t{DULSE_FLAG_NONCANONICAL};
    if (!model.is_broken() && model.cds.is_complete()) std::erase(model.attributes, Attribute{"lift_status", "broken"});
    take_evidence(model.attributes, model);
    return model;
}

}  // namespace dulse::genes::finishing
