#include <dulse/genes/lift/write/lines.hpp>

#include <algorithm>
#include <iterator>
#include <map>

#include <dulse/genes/lift/carry/shapes.hpp>

namespace dulse::genes::lift {
namespace {

using io::FeatureKind;

/// What a line is to its transcript. The lines of every role but the last follow from the transcript's shape.
enum class Role : std::uint8_t { exon, coding, start_codon, stop_codon, front, back, intron, other };

Role role_of(const io::Line& line, const io::Piece& piece, const io::ReferenceTranscript& own) {
    switch (line.kind) {
        case FeatureKind::exon:
            return Role::exon;
        case FeatureKind::coding:
            return own.coding.empty() ? Role::other : Role::coding;
        case FeatureKind::start_codon:
            return Role::start_codon;
        case FeatureKind::stop_codon:
            return Role::stop_codon;
        case FeatureKind::untranslated:
            if (own.coding.empty()) return Role::other;
            return distance_between(piece, own.coding.front()) >= 0 ? Role::front : Role::back;
        default:
            return line.type == "intron" ? Role::intron : Role::other;
    }
}

io::Location pieces_for(Role role, const LiftedTranscript& lifted) {
    const auto& [exons, coding, phase] = lifted.shape;
    const std::int64_t length = io::length_of(coding);
    switch (role) {
        case Role::exon:
            return exons;
        case Role::coding:
            return coding;
        case Role::start_codon:
            return io::slice(coding, {0, lifted.translation.has_start ? 3 : 0});
        case Role::stop_codon:
            return io::slice(coding, {length - (lifted.translation.has_stop ? 3 : 0), length});
        case Role::front:
            return untranslated_of(exons, coding).front;
        case Role::back:
            return untranslated_of(exons, coding).back;
        default:
            return exons.empty() ? exons : along_strand(exons[0].sequence, exons[0].strand, introns_in(exons));
    }
}

class LineCarrier {
public:
    LineCarrier(const Inventory& inventory, const ReferenceGene& gene, const GeneMap& map)
        : gene_(gene),
          lines_(gene.annotated->lines),
          map_(map),
          children_(lines_.size()),
          lifted_(lines_.size()),
          is_carried_(lines_.size()) {
        for (std::int32_t index = 0; index < std::ssize(lines_); ++index) {
            pieces_.push_back(inventory.reference.piece_of(lines_[index]));
            for (const std::int32_t parent : lines_[index].parents) children_[parent].push_back(index);
        }
    }

    void carry_transcript(std::size_t index, const LiftedTranscript& lifted) {
        const io::AnnotatedTranscript& annotated = gene_.annotated->transcripts[index];
        const io::ReferenceTranscript& own = gene_.transcripts[index];
        std::vector<std::int32_t> members = annotated.parts;
        std::ranges::copy_if(children_[annotated.line], std::back_inserter(members),
                             [&](std::int32_t child) { return lines_[child].type == "intron"; });
        std::map<Role, std::vector<std::int32_t>> roles;
        for (const std::int32_t member : members)
            roles[role_of(lines_[member], pieces_[member], own)].push_back(member);
        for (auto& [role, originals] : roles) {
            for (const std::int32_t original : originals) is_carried_[original] = true;
            // GFF3 wants the stop codon inside the CDS, where GTF does not have it.
            const bool lacks_stop = role == Role::coding && lines_[originals.front()].is_gtf;
            if (role != Role::other && (!lifted.is_image || lacks_stop)) {
                reshape(originals, pieces_for(role, lifted), annotated.line, own, lifted);
                continue;
            }
            for (const std::int32_t original : originals) {
                if (const auto image = map_.carry(pieces_[original]))
                    add({original, *image, moved_phase(original, *image, own, lifted)}, annotated.line);
            }
        }
    }

    /// Carries the other lines, children first, so that each parent can hold its children as it did.
    std::vector<LiftedLine> finish() && {
        for (auto index = static_cast<std::int32_t>(lines_.size()); index-- > 0;) {
            if (is_carried_[index] && (children_[index].empty() || lines_[index].is_part())) continue;
            lifted_[index].clear();
            if (const std::optional<io::Piece> piece = around_children(index)) {
                lifted_[index].push_back({index, *piece, lines_[index].phase, lines_[index].parents});
            }
        }
        std::vector<LiftedLine> all;
        for (std::vector<LiftedLine>& variants : lifted_) {
            for (LiftedLine& line : variants) forget_lost_parents(line);
            std::ranges::copy(variants, std::back_inserter(all));
        }
        return all;
    }

private:
    /// A CDS has the phase that its protein is read in, whatever the reference states. Any other line has the
    /// reference's, moved by as much as the frame has.
    [[nodiscard]] std::int32_t moved_phase(std::int32_t original, const io::Piece& image,
                                           const io::ReferenceTranscript& own, const LiftedTranscript& lifted) const {
        const std::int8_t stated = lines_[original].phase;
        const std::optional<std::int32_t> old_phase = phase_in(own, pieces_[original]);
        const std::optional<std::int32_t> new_phase = phase_in(lifted.shape, image);
        if (new_phase && lines_[original].kind == FeatureKind::coding) return *new_phase;
        return stated < 0 || !old_phase || !new_phase ? stated : (stated + *new_phase - *old_phase + 3) % 3;
    }

    /// Each new piece takes over the line whose image it overlaps, or else the next one in order, or else copies one.
    void reshape(std::vector<std::int32_t>& originals, const io::Location& pieces, std::int32_t parent,
                 const io::ReferenceTranscript& own, const LiftedTranscript& lifted) {
        std::ranges::stable_sort(originals, {}, [&](std::int32_t line) {
            return io::offset_in(own.exons, pieces_[line].part(lines_[line].is_part() ? 0 : -1, 1));
        });
        const auto lies_on = [&](std::int32_t line, const io::Piece& piece) {
            return map_.carry(pieces_[line]).value_or(io::Piece{}).span.overlaps(piece.span);
        };
        auto next = originals.begin();
        for (std::int32_t rank = 1; const io::Piece& piece : pieces) {
            auto original =
                std::find_if(next, originals.end(), [&](std::int32_t line) { return lies_on(line, piece); });
            const bool is_next_free =
                next != originals.end() && std::none_of(&piece, std::to_address(pieces.end()),
                                                        [&](const io::Piece& later) { return lies_on(*next, later); });
            if (originals.size() == pieces.size() || (original == originals.end() && is_next_free)) original = next;
            if (original != originals.end()) {
                next = original + 1;
            } else {
                original = next == originals.begin() ? next : next - 1;
            }
            const io::Line& line = lines_[*original];
            const bool has_phase =
                line.kind == FeatureKind::coding || (line.phase >= 0 && line.kind != FeatureKind::exon);
            add({*original,
                 piece,
                 has_phase ? phase_in(lifted.shape, piece).value_or(0) : -1,
                 {},
                 0,
                 lifted.is_image ? 0 : rank++},
                parent);
        }
    }

    /// Transcripts that agree on a line go on sharing it.
    void add(LiftedLine line, std::int32_t transcript) {
        std::vector<LiftedLine>& variants = lifted_[line.original];
        auto same = std::ranges::find_if(
            variants, [&](const LiftedLine& other) { return other.piece == line.piece && other.phase == line.phase; });
        line.variant = static_cast<std::int32_t>(variants.size());
        if (same == variants.end()) same = variants.insert(same, std::move(line));
        for (const std::int32_t parent : lines_[same->original].parents) {
            const bool is_other_transcript =
                parent != transcript &&
                std::ranges::count(gene_.annotated->transcripts, parent, &io::AnnotatedTranscript::line) > 0;
            if (!is_other_transcript && std::ranges::count(same->parents, parent) == 0) same->parents.push_back(parent);
        }
    }

    /// The line's image, with each end that was a child's at the children's new end, and no child outside.
    [[nodiscard]] std::optional<io::Piece> around_children(std::int32_t index) const {
        const io::Piece& own = pieces_[index];
        std::optional<io::Piece> image = map_.carry(own);
        io::Location held;
        io::Location moved;
        for (const std::int32_t child : children_[index]) {
            if (pieces_[child].sequence != own.sequence || !own.span.contains(pieces_[child].span)) continue;
            held.push_back(pieces_[child]);
            for (const LiftedLine& line : lifted_[child]) {
                if (std::ranges::count(line.parents, index) > 0) moved.push_back(line.piece);
            }
        }
        if (moved.empty()) return !held.empty() && io::hull_of(held) == own.span ? std::nullopt : image;
        const io::Span hull = io::hull_of(moved);
        if (!image) return io::Piece{moved.front().sequence, hull, moved.front().strand};
        const bool is_turned = image->is_reverse() != own.is_reverse();
        const bool shares_begin = io::hull_of(held).begin == own.span.begin;
        const bool shares_end = io::hull_of(held).end == own.span.end;
        image->span = {(is_turned ? shares_end : shares_begin) ? hull.begin : std::min(hull.begin, image->span.begin),
                       (is_turned ? shares_begin : shares_end) ? hull.end : std::max(hull.end, image->span.end)};
        return image;
    }

    /// Of a feature in several lines, another may be left to stand for it.
    void forget_lost_parents(LiftedLine& line) const {
        std::erase_if(line.parents, [&](std::int32_t parent) {
            for (std::size_t index = parent; index < lines_.size(); ++index) {
                if (!lifted_[index].empty() && lines_[index].id == lines_[parent].id) return false;
            }
            return true;
        });
    }

    const ReferenceGene& gene_;
    const std::vector<io::Line>& lines_;
    const GeneMap& map_;
    std::vector<io::Piece> pieces_;
    std::vector<std::vector<std::int32_t>> children_;
    std::vector<std::vector<LiftedLine>> lifted_;
    std::vector<bool> is_carried_;
};

}  // namespace

std::optional<std::int32_t> phase_in(const io::TranscriptShape& shape, const io::Piece& piece) {
    // After a slip, a piece may begin with a base that the one before it has too.
    std::int64_t before = 0;
    std::optional<std::int64_t> offset = io::offset_in(shape.coding, piece);
    for (const io::Piece& each : shape.coding) {
        if (each.part(0, 1) == piece.part(0, 1)) offset = before;
        before += each.span.length();
    }
    if (!offset) return std::nullopt;
    return static_cast<std::int32_t>(((shape.phase - *offset) % 3 + 3) % 3);
}

std::vector<LiftedLine> carry_lines(const Inventory& inventory, const ReferenceGene& gene, const GeneMap& map,
                                    const std::vector<LiftedTranscript>& transcripts) {
    LineCarrier carrier(inventory, gene, map);
    for (std::size_t index = 0; index < transcripts.size(); ++index)
        carrier.carry_transcript(index, transcripts[index]);
    return std::move(carrier).finish();
}

}  // namespace dulse::genes::lift
