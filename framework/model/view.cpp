#include <dulse/model/view.hpp>

#include <utility>

namespace dulse {
namespace {

/// The ABI shows an alignment for every model. A lifted one keeps the identity and coverage that it has against the
/// reference.
QueryAlignment align_with_itself(const Model& model) {
    constexpr std::int32_t surest = 60;
    const std::int64_t length = std::ssize(model.transcript);
    QueryAlignment alignment{.query_span = {0, length},
                             .identity = model.alignment ? model.alignment->identity : 1,
                             .coverage = model.alignment ? model.alignment->coverage : 1,
                             .mapping_quality = surest,
                             .cigar = Cigar::along(model.exons),
                             .matches = length};
    for (std::int64_t done = 0; const io::Span exon : model.exons) {
        const std::int64_t before = std::exchange(done, done + exon.length());
        alignment.exon_queries.push_back(model.is_reverse() ? dulse_span{length - done, length - before}
                                                            : dulse_span{before, done});
    }
    return alignment;
}

dulse_query_record own_query(const Model& model, const std::string& name) {
    return {.size = sizeof(dulse_query_record),
            .name = name.c_str(),
            .length = std::ssize(model.transcript),
            .letters = model.transcript.c_str(),
            .qualities = "",
            .residues = "",
            .description = "",
            .file = ""};
}

}  // namespace

dulse_query_record view_of(const QueryRecord& query) {
    return {.size = sizeof(dulse_query_record),
            .number = query.number,
            .name = query.name.c_str(),
            .length = std::ssize(query.letters),
            .letters = query.letters.c_str(),
            .qualities = query.qualities.c_str(),
            .residues = query.residues.c_str(),
            .description = query.description.c_str(),
            .file = query.file.c_str()};
}

std::vector<dulse_attribute> view_of(std::span<const Attribute> attributes) {
    std::vector<dulse_attribute> views;
    views.reserve(attributes.size());
    for (const auto& [key, value] : attributes) views.push_back({key.c_str(), value.c_str()});
    return views;
}

ModelView::ModelView(const Model& model, const QueryRecord* query, std::string id)
    : id_(std::move(id)), attributes_(view_of(model.attributes)) {
    for (const auto& [name, description, file, identity] : model.supporters) {
        supporters_.push_back({name.c_str(), description.c_str(), file.c_str(), identity});
    }
    if (query == nullptr) own_alignment_ = align_with_itself(model);
    const QueryAlignment& alignment = query == nullptr ? own_alignment_ : *model.alignment;
    query_ = query == nullptr ? own_query(model, id_) : view_of(*query);
    for (std::size_t index = 0; index < model.exons.size(); ++index) {
        exons_.push_back({{model.exons[index].begin, model.exons[index].end}, alignment.exon_queries[index]});
    }
    view_ = {.size = sizeof(dulse_model),
             .id = id_.c_str(),
             .query = &query_,
             .query_span = alignment.query_span,
             .query_reversed = alignment.query_reversed,
             .rank = query == nullptr ? 1 : model.rank,
             .flags = model.flags,
             .score = model.score,
             .identity = alignment.identity,
             .coverage = alignment.coverage,
             .mapping_quality = alignment.mapping_quality,
             .exons = exons_.data(),
             .exon_count = exons_.size(),
             .introns = model.introns.data(),
             .coding_parts = model.coding_parts.data(),
             .coding_part_count = model.coding_parts.size(),
             .has_start_codon = model.cds.has_start,
             .has_stop_codon = model.cds.has_stop,
             .cigar = alignment.cigar.words.data(),
             .cigar_count = alignment.cigar.words.size(),
             .matches = alignment.matches,
             .edit_distance = alignment.edit_distance,
             .transcript = model.transcript.c_str(),
             .transcript_coding = model.transcript_coding,
             .protein = model.protein.c_str(),
             .rivals = alignment.rivals.data(),
             .rival_count = alignment.rivals.size(),
             .type = model.type.c_str(),
             .attributes = attributes_.data(),
             .attribute_count = attributes_.size(),
             .confidence = model.confidence,
             .support = model.support,
             .is_representative = model.is_representative,
             .reads = model.reads,
             .supporters = supporters_.data(),
             .supporter_count = supporters_.size()};
}

}  // namespace dulse
