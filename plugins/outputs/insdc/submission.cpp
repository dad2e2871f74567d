#include "submission.hpp"

#include <algorithm>
#include <cctype>
#include <stdexcept>

#include <dulse/outputs/text.hpp>
#include <dulse/sdk/product_names.hpp>

#include "qualifiers.hpp"

namespace dulse::outputs {
namespace {

/// Locus tags leave room for genes that are found later.
constexpr std::int64_t locus_tag_step = 10;
constexpr std::size_t locus_tag_digits = 6;

bool is_alphanumeric(unsigned char letter) { return std::isalnum(letter) != 0; }

bool is_valid_prefix(std::string_view prefix) {
    constexpr std::size_t shortest = 3;
    constexpr std::size_t longest = 12;
    return prefix.size() >= shortest && prefix.size() <= longest &&
           std::isdigit(static_cast<unsigned char>(prefix.front())) == 0 &&
           std::ranges::all_of(prefix, is_alphanumeric);
}

bool is_broken(const sdk::Model& model) {
    return (model.flags & (DULSE_FLAG_FRAMESHIFT | DULSE_FLAG_INFRAME_STOP)) != 0 ||
           value_of(attributes_of(model), "lift_status") == "broken";
}

/// A lifted feature that is no gene, or a gene without children, has a model that is no transcript.
bool is_submitted_transcript(const sdk::Gene& gene, const sdk::Model& model) {
    const std::string_view type = type_of(gene, model);
    return is_coding(model) || type.ends_with("RNA") || type.ends_with("transcript");
}

void add_all(Facts& facts, const Facts& more) { facts.insert(facts.end(), more.begin(), more.end()); }

/// That of a gene without transcripts. It is empty if the gene lies in a gap.
Extent bare_extent(const sdk::Gene& gene) {
    const sdk::Model& model = representative_of(gene);
    const std::string_view letters = model.transcript;
    if (!letters.starts_with('N') && !letters.ends_with('N')) return {gene.span};
    return Outline(gene, model);  // NOLINT(cppcoreguidelines-slicing): only its ends are wanted
}

}  // namespace

Submission::Submission(const sdk::Setup& setup, std::string_view plugin)
    : host_(setup.host()),
      plugin_(plugin),
      prefix_(setup.text(locus_tag.name)),
      product_identity_(setup.real(product_identity.name)),
      keeps_ids_(setup.boolean(keep_ids.name)) {
    if (!is_valid_prefix(prefix_)) {
        throw std::runtime_error("locus_tag must be 3 to 12 letters and digits, with a letter first, as in ABC12");
    }
}

std::optional<SubmittedGene> Submission::convert(const sdk::Run& run, const sdk::Gene& gene) {
    std::vector<Outline> outlines;
    bool has_broken = false;
    for (const sdk::Model* model : sdk::models(gene)) {
        if (is_pseudogene(gene) || !is_submitted_transcript(gene, *model)) continue;
        Outline outline(gene, *model);
        const bool is_unfit = is_broken(*model) || outline.is_mostly_gap();
        has_broken = has_broken || is_unfit;
        if (!is_unfit) outlines.push_back(std::move(outline));
    }
    SubmittedGene submitted{.extent = outlines.empty() ? bare_extent(gene) : Extent{outlines.front()}};
    const bool is_no_gene = outlines.empty() && !has_broken && !type_of(gene).ends_with("gene");
    if (is_trans_spliced(gene) || is_no_gene || length(submitted.extent.span) == 0) {
        ++left_out_;
        return std::nullopt;
    }

    submitted.tag = locus_tag_of(gene);
    submitted.qualifiers.push_back({"locus_tag", submitted.tag});
    if (const std::string_view symbol = value_of(attributes_of(gene), "gene"); !symbol.empty()) {
        submitted.qualifiers.push_back({"gene", std::string(symbol)});
    }
    for (const std::string_view wanted : {"Dbxref", "Ontology_term"}) {
        for (const auto& [key, value] : attributes_of(gene)) {
            if (keeps_ids_ && key == wanted) submitted.qualifiers.push_back({key, value});
        }
    }
    if (outlines.empty()) {
        describe_bare_gene(run, gene, has_broken, submitted);
        return submitted;
    }
    left_out_ += static_cast<std::int64_t>(gene.model_count - outlines.size());
    for (Outline& outline : outlines) add_transcript(run, gene, std::move(outline), submitted);
    return submitted;
}

void Submission::finish() const {
    if (prefix_ == placeholder_prefix && new_tags_ > 0) {
        host_.warn(concatenate("the locus tags have a placeholder for a prefix; give yours with --set outputs.",
                               plugin_, ".locus_tag=PREFIX"));
    }
    if (left_out_ > 0) {
        host_.warn(concatenate("broken isoforms, trans-spliced genes and features that are no genes are left out: ",
                               left_out_));
    }
}

/// Among the genes' own tags a number might be taken, by a gene that is yet to come. So a new gene's is made of its ID.
std::string Submission::locus_tag_of(const sdk::Gene& gene) {
    std::string tag(value_of(attributes_of(gene), "locus_tag"));
    if (keeps_ids_ && !tag.empty() && taken_.insert(tag).second) return tag;
    ++new_tags_;
    if (!keeps_ids_) {
        const std::string number = concatenate(new_tags_ * locus_tag_step);
        return concatenate(prefix_, '_', std::string(locus_tag_digits - std::min(number.size(), locus_tag_digits), '0'),
                           number);
    }
    tag = prefix_ + '_';
    std::ranges::copy_if(std::string_view(gene.id), std::back_inserter(tag), is_alphanumeric);
    while (!taken_.insert(tag).second) tag += 'a';
    return tag;
}

/// A pseudogene is known to be one. Of a gene that is only broken, it may be the assembly that is wrong.
void Submission::describe_bare_gene(const sdk::Run& run, const sdk::Gene& gene, bool is_broken,
                                    SubmittedGene& submitted) const {
    if (!is_broken && !is_pseudogene(gene)) return;
    submitted.qualifiers.push_back(is_broken ? Fact{"pseudo", "true"} : Fact{"pseudogene", "unknown"});
    const std::string product = product_of(run, gene, representative_of(gene), product_identity_);
    if (product != sdk::unknown_product) submitted.qualifiers.push_back({"Note", "similar to " + product});
}

void Submission::add_transcript(const sdk::Run& run, const sdk::Gene& gene, Outline outline, SubmittedGene& submitted) {
    const sdk::Model& model = *outline.model;
    const std::size_t number = submitted.transcripts.size() + 1;
    const auto id_for = [&](std::string_view key, char kind) -> Fact {
        const std::string own(stated_value(gene, model, key));
        const bool is_kept = keeps_ids_ && own.find('|') != std::string::npos && taken_.insert(own).second;
        return {key, is_kept ? own : concatenate("gnl|", prefix_, '|', submitted.tag, '.', kind, number)};
    };
    submitted.extent.widen(outline);
    SubmittedTranscript transcript{std::move(outline),
                                   concatenate(submitted.tag, ".t", number),
                                   "mRNA",
                                   {{"locus_tag", submitted.tag}, id_for("transcript_id", 't')}};
    if (is_coding(model)) {
        const std::string product = product_of(run, gene, model, product_identity_);
        add_all(transcript.qualifiers, {id_for("protein_id", 'p'), {"product", product}});
        transcript.cds_qualifiers = transcript.qualifiers;
        add_all(transcript.cds_qualifiers, exceptions_of(gene, transcript.outline));
        if (keeps_ids_ || gene.origin == nullptr)
            add_all(transcript.cds_qualifiers, functions_of(gene, model, keeps_ids_));
        // NCBI takes no EC number for a protein without a name.
        std::erase_if(transcript.cds_qualifiers,
                      [&](const Fact& fact) { return fact.key == "ec_number" && product == sdk::unknown_product; });
    } else {
        const Rna rna = describe_rna(gene, model);
        transcript.type = rna.type;
        add_all(transcript.qualifiers, rna.qualifiers);
    }
    if (transcript.outline.has_tiny_intron() && is_coding(model)) transcript.qualifiers.push_back(tiny_intron_excuse());
    submitted.transcripts.push_back(std::move(transcript));
}

}  // namespace dulse::outputs
