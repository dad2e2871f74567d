#include <dulse/genes/lift/place/queries.hpp>

#include <algorithm>

#include <dulse/genes/lift/carry/shapes.hpp>
#include <dulse/genes/lift/tuning.hpp>
#include <dulse/io/queries/transcript_query.hpp>

namespace dulse::genes::lift {
namespace {

io::ReferenceTranscript transcript_of(const Inventory& inventory, Request request) {
    const Segment& segment = inventory.segments[request.segment];
    if (request.transcript >= 0) return inventory.gene_of(segment).transcripts[request.transcript];
    return {{along_strand(segment.region.sequence, io::Strand::unknown, segment.body)}};
}

class Requests final : public io::QuerySource {
public:
    Requests(const Inventory& inventory, std::span<const Request> requests) : inventory_(inventory), left_(requests) {}

    std::optional<io::Query> next() override {
        if (left_.empty()) return std::nullopt;
        const Request request = left_.front();
        left_ = left_.subspan(1);
        const Segment& segment = inventory_.segments[request.segment];
        const ReferenceGene& gene = inventory_.gene_of(segment);
        io::Query query = io::query_of(transcript_of(inventory_, request),
                                       inventory_.reference.excerpt({segment.region.sequence, {}}));
        query.name = request.transcript < 0 ? gene.title() : gene.annotated->transcripts[request.transcript].id;
        query.reference->gene_id = gene.title();
        query.reference->is_noncoding = !query.reference->coding;
        return query;
    }

private:
    const Inventory& inventory_;
    std::span<const Request> left_;
};

/// The model's pairs, from the query as it runs along the genome to the genome.
std::vector<MappedBlock> blocks_of(const Model& model, std::int64_t query_length, bool runs_backwards) {
    const dulse_span aligned = model.alignment->query_span;
    const std::int64_t first = runs_backwards ? query_length - aligned.end : aligned.begin;
    std::vector<MappedBlock> blocks;
    for (const PairedBlock& block : model.alignment->cigar.blocks()) {
        blocks.push_back({first + block.query, model.span().begin + block.genome, block.length});
    }
    return blocks;
}

/// Drops each tiny exon that the genome does not part from its neighbour, so that it is sought anew.
BaseMap without_glued_exons(const std::vector<MappedBlock>& blocks, const std::vector<io::Span>& exons) {
    const auto is_glued = [&](std::size_t last) {
        return blocks[last].from_end() < blocks[last + 1].from && blocks[last].to_end() == blocks[last + 1].to;
    };
    BaseMap anchors;
    for (std::size_t index = 0; index < blocks.size(); ++index) {
        const io::Span exon = *std::ranges::upper_bound(exons, blocks[index].from, {}, &io::Span::end);
        const bool has_glue = (index > 0 && is_glued(index - 1)) || (index + 1 < blocks.size() && is_glued(index));
        if (exon.length() >= tuning::tiny_exon || !has_glue) anchors.append(blocks[index]);
    }
    return anchors;
}

}  // namespace

void add_requests(const Inventory& inventory, std::int32_t segment, std::vector<Request>& requests) {
    const std::vector<std::int32_t>& transcripts = inventory.segments[segment].transcripts;
    for (const std::int32_t transcript : transcripts.empty() ? std::vector{-1} : transcripts) {
        const Request request{segment, transcript};
        if (io::length_of(transcript_of(inventory, request).exons) <= io::query_length_limit)
            requests.push_back(request);
    }
}

std::unique_ptr<io::QuerySource> open_requests(const Inventory& inventory, std::span<const Request> requests) {
    return std::make_unique<Requests>(inventory, requests);
}

std::optional<SplicedAlignment> alignment_of(const Inventory& inventory, Request request, const Transcript& aligned,
                                             const GeneticCodes& codes) {
    const Model& model = aligned.model;
    const io::Location exons = transcript_of(inventory, request).exons;
    const bool runs_backwards = model.alignment->query_reversed != (model.strand == io::Strand::reverse);
    const Track track{model.sequence, runs_backwards != exons.front().is_reverse()};

    // The exons as they follow each other along the genome's forward strand.
    const io::Location along =
        along_strand(0, track.is_turned ? io::Strand::reverse : io::Strand::forward, spans_of(exons));
    std::vector<MappedBlock> blocks;
    for (MappedBlock block : blocks_of(model, io::length_of(exons), runs_backwards)) {
        for (const io::Piece& piece : io::slice(along, {block.from, block.from_end()})) {
            const std::int64_t length = piece.span.length();
            blocks.push_back({piece.span.begin, track.mirror({block.to, block.to + length}).begin, length});
            block.to += length;
        }
    }
    std::ranges::sort(blocks);

    SplicedAlignment alignment{request.transcript,
                               track,
                               without_glued_exons(blocks, spans_of(exons)),
                               model,
                               model.score,
                               vote_of(aligned, codes.of(model.sequence))};
    if (alignment.anchors.empty()) return std::nullopt;
    return alignment;
}

}  // namespace dulse::genes::lift
