#include <dulse/genes/lift/carry/transcript.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include <dulse/genes/lift/carry/gaps.hpp>
#include <dulse/genes/lift/carry/shapes.hpp>
#include <dulse/genes/lift/tuning.hpp>

namespace dulse::genes::lift {
namespace {

constexpr std::size_t most_told_lesions = 3;

}  // namespace

std::string_view name_of(Status status) {
    return std::array{"intact", "mended", "partial", "broken"}[static_cast<std::size_t>(status)];
}

bool LiftedTranscript::has_in_exon(const io::Piece& piece) const {
    return std::ranges::any_of(shape.exons, [&](const io::Piece& exon) {
        return exon.sequence == piece.sequence && exon.span.contains(piece.span);
    });
}

TranscriptCarrier::TranscriptCarrier(const ReferenceGene& gene, std::int32_t index, const GeneMap& map,
                                     const Excerpts& bases, const Sources& sources)
    : own_(gene.transcripts[index]),
      map_(map),
      bases_(bases),
      genome_(*sources.genome),
      alignment_(map.alignment_of(index)),
      image_{map.carry(own_.exons), map.carry(own_.coding)} {
    const io::AnnotatedTranscript& annotated = gene.annotated->transcripts[index];
    const bool is_one_line = !gene.annotated->lines[annotated.parts.front()].is_part();
    if (is_one_line || own_.exons.front().strand == io::Strand::unknown) alignment_ = nullptr;
    if (image_.coding.empty()) return;
    frame_.emplace(own_, map, bases,
                   GeneticCode::find(own_.genetic_code).value_or(sources.codes->of(image_.coding.front().sequence)));
    image_.phase = static_cast<std::int32_t>(((own_.phase - frame_->pairs().front().offset) % 3 + 3) % 3);
}

bool TranscriptCarrier::keeps_introns(const io::Location& own, const io::Location& image) const {
    if (image.size() != own.size()) return false;
    for (std::size_t next = 1; next < own.size(); ++next) {
        const io::Piece& last = own[next - 1];
        if (!map_.carry(last_base(last)) || !map_.carry(own[next].part(0, 1))) return false;
        if (!own_.is_colinear) continue;
        const std::int64_t length = distance_between(last, own[next]);
        const std::int64_t new_length = distance_between(image[next - 1], image[next]);
        if (std::min(length, new_length) < shortest_intron) {
            if (length != new_length) return false;
            continue;
        }
        const std::string motif = motif_of(image[next - 1], image[next], bases_.genome);
        if (!io::is_usual_motif(motif) && motif != motif_of(last, own[next], bases_.reference)) return false;
    }
    return alignment_ == nullptr || !retains_intron(spans_of(image), alignment_->chain.exons);
}

bool TranscriptCarrier::keeps_frame() const {
    if (!frame_ || !keeps_introns(own_.coding, image_.coding)) return false;
    const Translation& reference = frame_->reference();
    const std::int64_t lost_end = io::length_of(own_.coding) - frame_->pairs().back().end();
    if ((reference.has_start && frame_->pairs().front().offset > 0) || (reference.has_stop && lost_end > 0))
        return false;
    const Translation translation = frame_->translate(image_);
    return frame_->is_open(translation) && (translation.spare_bases + lost_end) % 3 == reference.spare_bases;
}

bool TranscriptCarrier::fits() const {
    return keeps_introns(own_.exons, image_.exons) && (own_.coding.empty() || keeps_frame());
}

bool TranscriptCarrier::needs_mending() const {
    return frame_ && (keeps_frame() ? gained_room() > 0 : is_repairable());
}

bool TranscriptCarrier::is_repairable() const { return alignment_ != nullptr && !is_cut(own_.coding); }

/// A reference that shows no 5' UTR, and begins at the first ATG that it can, says nothing against an earlier one.
std::int64_t TranscriptCarrier::gained_room() const {
    const bool is_plain = own_.is_colinear && own_.has_start && own_.recoded.empty() && !has_slip(own_.coding);
    if (!is_plain || own_.exons.front().part(0, 1) != own_.coding.front().part(0, 1)) return 0;
    const std::int64_t room = frame_->room_before(image_.coding, bases_.genome);
    const io::Piece extension = image_.coding.front().part(-room, 0);
    const bool is_inside = io::Span{0, genome_.sequences()[extension.sequence].length}.contains(extension.span);
    return room > 0 && is_inside && frame_->room_before(own_.coding, bases_.reference) == 0 ? room : 0;
}

void TranscriptCarrier::take_earlier_start(LiftedTranscript& lifted, const Mender& mender) const {
    const std::int64_t room = gained_room();
    if (room == 0) return;
    const io::Location extension{image_.coding.front().part(-room, 0)};
    const io::Location longer = chained({extension, image_.coding});
    const bool is_close = lifted.likeness.identity() >= tuning::identity_within_species;
    if (is_close && room < tuning::least_extension_within_species) return;
    const double least = room < tuning::short_extension ? tuning::short_extension_bits : tuning::extension_bits;
    if (mender.gain_of(longer, room, bases_.genome) < least) return;
    lifted.shape = {chained({extension, lifted.shape.exons}), longer};
    lifted.status = Status::mended;
    lifted.is_image = false;
    lifted.notes.emplace_back("new start");
}

/// Whether bases of the location are missing where the genome has a gap or a sequence ends.
bool TranscriptCarrier::is_cut(const io::Location& own) const {
    return own_.is_colinear && Gaps(own, map_, bases_).cut_it();
}

/// A repair must be open and keep the protein. It may stop short of a lesion or start after it, but never step over it.
bool TranscriptCarrier::is_fair(const io::TranscriptShape& repair, const std::vector<Lesion>& lesions) const {
    if (repair.coding.empty()) return false;
    const Translation translation = frame_->translate(repair);
    if (!frame_->is_open(translation) || translation.spare_bases != 0) return false;

    const SharedResidues shared = frame_->shared_residues(repair, translation);
    const bool spans_lesion = std::ranges::any_of(lesions, [&](const Lesion& lesion) {
        return shared.codons.begin < lesion.codon && lesion.codon < shared.codons.end;
    });
    std::vector<io::Span> known = introns_in(image_.coding);
    std::erase_if(known, [hull = io::hull_of(repair.coding)](io::Span intron) { return !hull.contains(intron); });
    if (spans_lesion && introns_in(repair.coding) != known) return false;
    for (std::size_t next = 1; next < repair.coding.size(); ++next) {
        const io::Location both{repair.coding[next - 1], repair.coding[next]};

        const std::string motif = motif_of(both[0], both[1], bases_.genome);
        const auto is_own = [&](const io::Piece& last, const io::Piece& after) {
            return motif == motif_of(last, after, bases_.reference);
        };
        if (!io::is_usual_motif(motif) && std::ranges::adjacent_find(own_.coding, is_own) == own_.coding.end())
            return false;
    }
    double least = lesions.empty() ? tuning::least_kept : tuning::least_kept_despite_lesion;
    if (!lesions.empty() && lesions.back().codon <= shared.codons.begin &&
        map_.measure(own_.coding, bases_).identity() < tuning::identity_between_species) {
        least = tuning::least_kept_after_lesions;
    }
    return static_cast<double>(shared.count) >= least * static_cast<double>(frame_->aligned_residues());
}

/// The CDS with the UTRs that the reference has, from its own exons where those fit and else from the aligner's.
io::Location TranscriptCarrier::exons_around(const io::Location& coding) const {
    const bool takes_image = alignment_ == nullptr || keeps_introns(own_.exons, image_.exons);
    const io::Location exons = takes_image ? image_.exons : shape_of(alignment_->chain).exons;
    const Untranslated own = untranslated_of(own_.exons, own_.coding);
    const Untranslated found = untranslated_of(exons, coding);
    return chained({own.front.empty() ? own.front : found.front, coding, own.back.empty() ? own.back : found.back});
}

std::vector<std::string> TranscriptCarrier::describe_changes(const io::TranscriptShape& shape) const {
    std::vector<std::string> notes;
    const auto is_at = [&](const io::Piece& own, const io::Piece& found) { return map_.carry(own) == found; };
    if (!is_at(own_.coding.front().part(0, 1), shape.coding.front().part(0, 1))) notes.emplace_back("new start");
    if (shape.coding.size() != own_.coding.size()) {
        notes.push_back(fmt::format("{} coding exons for {}", shape.coding.size(), own_.coding.size()));
    } else if (introns_in(shape.coding) != introns_in(image_.coding) || !keeps_introns(own_.coding, image_.coding)) {
        notes.emplace_back("new splice site");
    }
    if (!is_at(last_base(own_.coding.back()), last_base(shape.coding.back()))) notes.emplace_back("new stop");
    return notes;
}

void TranscriptCarrier::carry_failed_frame(LiftedTranscript& lifted, const Mender* mender) const {
    const std::vector<Lesion> lesions = frame_->find_lesions();
    for (const Lesion& lesion : std::span(lesions).first(std::min(lesions.size(), most_told_lesions))) {
        lifted.notes.push_back(fmt::format("{} at {}:{}", lesion.is_frameshift ? "frameshift" : "stop codon",
                                           genome_.sequences()[lesion.place.sequence].name, lesion.place.span.end));
    }
    const auto take = [&](const io::TranscriptShape& shape) {
        lifted.shape = {exons_around(shape.coding), shape.coding, shape.phase};
        lifted.is_image = false;
    };
    std::vector<io::TranscriptShape> repairs;
    if (mender != nullptr && is_repairable()) repairs = mender->propose(*alignment_);
    const bool is_close = lifted.likeness.identity() >= tuning::identity_between_species;
    if (!repairs.empty() && is_close && lesions.empty() && lifted.shape.coding != image_.coding) {
        // Where only introns are lost, the ends stay those of the reference.
        repairs.insert(repairs.begin(), lifted.shape);
    }
    const auto repair = std::ranges::find_if(repairs, [&](const auto& each) { return is_fair(each, lesions); });
    if (repair != repairs.end()) {
        take(*repair);
        lifted.status = Status::mended;
        std::ranges::move(describe_changes(*repair), std::back_inserter(lifted.notes));
        return;
    }

    const bool is_at_gap = is_cut(own_.coding);
    const bool has_introns = keeps_introns(own_.coding, image_.coding);
    const bool is_missing_end =
        frame_->pairs().front().offset > 0 || frame_->pairs().back().end() < io::length_of(own_.coding);
    if (!has_introns && !is_at_gap && lesions.empty() && alignment_ != nullptr && alignment_->chain.cds.exists()) {
        take(shape_of(alignment_->chain));
    }
    if (is_at_gap) {
        lifted.shape = Gaps(own_.coding, map_, bases_).go_around(lifted.shape, own_.phase, frame_->code());
        lifted.is_image = lifted.shape == image_;
    }
    const Translation translation = frame_->translate(lifted.shape);
    const bool has_inner_stop = translation.count('*') > frame_->reference().count('*');
    lifted.has_frameshift = std::ranges::any_of(lesions, &Lesion::is_frameshift);
    const bool is_partial = lesions.empty() && (is_at_gap || (is_missing_end && !has_inner_stop));
    lifted.status = is_partial ? Status::partial : Status::broken;
    if (is_at_gap) lifted.notes.emplace_back("cut by a gap or the end of a sequence");
    if (!lifted.notes.empty()) return;
    if (frame_->reference().has_start && !translation.has_start) lifted.notes.emplace_back("no start codon");
    if (!has_introns) lifted.notes.emplace_back("lost exon or splice site");
    if (has_inner_stop) lifted.notes.emplace_back("inner stop codon");
    if (frame_->reference().has_stop && !translation.has_stop) lifted.notes.emplace_back("no stop codon");
    if (lifted.notes.empty()) lifted.notes.emplace_back("the frame does not carry over");
}

void TranscriptCarrier::carry_noncoding(LiftedTranscript& lifted) const {
    if (keeps_introns(own_.exons, image_.exons)) return;
    const bool is_whole = image_.exons.size() == own_.exons.size();
    const bool is_aligned = alignment_ != nullptr && is_whole;
    if (is_aligned) {
        lifted.shape = {shape_of(alignment_->chain).exons};
        lifted.is_image = lifted.shape == image_;
    }
    const bool is_mended = is_aligned && !lifted.is_image;
    lifted.status = !is_whole ? Status::partial : is_mended ? Status::mended : Status::broken;
    lifted.notes.emplace_back(!is_whole ? "lost exon" : is_mended ? "new splice site" : "lost splice site");
}

void TranscriptCarrier::note_insertions(LiftedTranscript& lifted) const {
    for (const io::Piece& insertion : map_.long_insertions(own_.exons)) {
        if (!lifted.has_in_exon(insertion)) continue;
        lifted.likeness.add_rest_of(insertion);
        if (insertion.span.length() < tuning::least_told_insertion) continue;
        lifted.notes.push_back(fmt::format("{} bases inserted at {}:{}", insertion.span.length(),
                                           genome_.sequences()[insertion.sequence].name, insertion.span.begin + 1));
    }
}

LiftedTranscript TranscriptCarrier::carry(const Mender* mender, double min_coverage) const {
    LiftedTranscript lifted{.shape = image_, .likeness = map_.measure(own_.exons, bases_)};
    if (own_.is_colinear && !has_slip(own_.coding)) {
        // Exons that touch, as where the genome lacks their intron, are one.
        lifted.shape = {chained({image_.exons}), chained({image_.coding}), image_.phase};
        lifted.is_image = lifted.shape == image_;
    }
    if (own_.coding.empty()) {
        carry_noncoding(lifted);
    } else if (!frame_) {
        lifted.status = Status::partial;
        lifted.protein_identity = 0;
        lifted.notes.emplace_back("no CDS at this locus");
    } else if (!keeps_frame()) {
        carry_failed_frame(lifted, mender);
    } else if (!keeps_introns(own_.exons, image_.exons)) {
        if (own_.is_colinear && !has_slip(own_.coding)) lifted.shape.exons = exons_around(image_.coding);
        lifted.is_image = lifted.shape == image_;
        lifted.notes.emplace_back("a UTR is spliced otherwise");
    }
    const io::Location& essential = own_.coding.empty() ? own_.exons : own_.coding;
    if (lifted.status == Status::intact && is_cut(essential)) {
        lifted.status = Status::partial;
        lifted.notes.emplace_back("cut by a gap or the end of a sequence");
    } else if (lifted.status == Status::intact &&
               !(frame_ && frame_->reference().has_start && frame_->reference().has_stop) &&
               map_.measure(essential, bases_).coverage() < min_coverage) {
        lifted.status = Status::partial;
        lifted.notes.emplace_back("most of it is not aligned");
    }
    if (frame_ && mender != nullptr && lifted.status == Status::intact) take_earlier_start(lifted, *mender);
    note_insertions(lifted);
    if (frame_) {
        lifted.translation = frame_->translate(lifted.shape);
        if (lifted.translation.count('*') > 0 && frame_->reference().count('*') > 0)
            lifted.notes.emplace_back(inherited_stop);
        const std::size_t longer = std::max(lifted.translation.protein.size(), frame_->reference().protein.size());
        const auto shared = static_cast<double>(frame_->shared_residues(lifted.shape, lifted.translation).count);
        lifted.protein_identity = longer == 0 ? 1 : shared / static_cast<double>(longer);
    }
    return lifted;
}

}  // namespace dulse::genes::lift
