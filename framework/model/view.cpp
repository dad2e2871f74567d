#include <dulse/model/view.hpp>

#include <utility>

namespace dulse {
namespace {

std::uint32_t cigar_operation(std::int64_t length, std::uint32_t kind) {
    return static_cast<std::uint32_t>(length) << 4 | kind;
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
    view_ = {.size = sizeof(dulse_model),
             .id = id_.c_str(),
             .query = &query_,
             .query_span = model.query_span,
             .query_reversed = model.query_reversed,
             .rank = model.rank,
             .flags = model.flags,
             .score = model.score,
             .identity = model.identity,
             .coverage = model.coverage,
             .mapping_quality = model.mapping_quality,
             .exons = model.exons.data(),
             .exon_count = model.exons.size(),
             .introns = model.introns.data(),
             .coding_parts = model.coding_parts.data(),
             .coding_part_count = model.coding_parts.size(),
             .has_start_codon = model.has_start_codon,
             .has_stop_codon = model.has_stop_codon,
             .cigar = model.cigar.data(),
             .cigar_count = model.cigar.size(),
             .matches = model.matches,
             .edit_distance = model.edit_distance,
             .transcript = model.transcript.c_str(),
             .transcript_coding = model.transcript_coding,
             .protein = model.protein.c_str(),
             .rivals = model.rivals.data(),
             .rival_count = model.rivals.size(),
             .type = model.type.c_str(),
             .attributes = attributes_.data(),
             .attribute_count = attributes_.size(),
             .confidence = model.confidence,
             .support = model.support,
             .is_representative = model.is_representative,
             .reads = model.reads,
             .supporters = supporters_.data(),
             .supporter_count = supporters_.size()};
    if (query == nullptr) {
        align_with_itself(model);
    } else {
        query_ = view_of(*query);
    }
}

/// Identity and coverage stay the model's own, since a lifted one has them against the reference.
void ModelView::align_with_itself(const Model& model) {
    constexpr std::uint32_t match = 0;
    constexpr std::uint32_t skip = 3;
    constexpr std::int32_t surest = 60;
    const std::int64_t length = std::ssize(model.transcript);
    query_ = {.size = sizeof(dulse_query_record),
              .name = id_.c_str(),
              .length = length,
              .letters = model.transcript.c_str(),
              .qualities = "",
              .residues = "",
              .description = "",
              .file = ""};

    std::int64_t done = 0;
    for (const auto& [span, ignored] : model.exons) {
        if (!exons_.empty()) cigar_.push_back(cigar_operation(span.begin - exons_.back().span.end, skip));
        cigar_.push_back(cigar_operation(span.end - span.begin, match));
        const std::int64_t before = std::exchange(done, done + span.end - span.begin);
        const bool is_reverse = model.strand == io::Strand::reverse;
        exons_.push_back({span, is_reverse ? dulse_span{length - done, length - before} : dulse_span{before, done}});
    }
    view_.exons = exons_.data();
    view_.cigar = cigar_.data();
    view_.cigar_count = cigar_.size();
    view_.query_span = {0, length};
    view_.query_reversed = false;
    view_.rank = 1;
    view_.mapping_quality = surest;
    view_.matches = length;
    view_.edit_distance = 0;
}

}  // namespace dulse
