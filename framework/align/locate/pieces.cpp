#include <dulse/align/locate/pieces.hpp>

#include <algorithm>
#include <tuple>

#include <dulse/align/locate/tuning.hpp>

namespace dulse::align {
namespace {

using namespace link_tuning;

QueryPiece piece_of(const AnchorChain& chain, std::int64_t query_length) {
    const io::Span along{chain.anchors.front().query, chain.anchors.back().query_end()};
    const bool forward = chain.strand() == io::Strand::forward;
    return {forward ? along : io::Span{query_length - along.end, query_length - along.begin},
            {chain.sequence(), chain.span()},
            chain.strand(),
            chain.room};
}

bool is_sure(const AnchorChain& chain) {
    double bits = 0;
    std::int64_t length = 0;
    for (const Anchor& anchor : chain.anchors) {
        bits += anchor.bits();
        length += anchor.length;
    }
    return bits >= std::max(sure_bits, sure_bits_per_base * static_cast<double>(length));
}

/// Ends the room of `chain`, which is `own`, on the side where `next` goes on at once.
void end_room(AnchorChain& chain, const QueryPiece& own, const QueryPiece& next) {
    const bool follows = own.query.begin < next.query.begin;
    if ((follows ? next.query.begin - own.query.end : own.query.begin - next.query.end) >= least_hidden_exon) return;
    if (follows == (own.strand == io::Strand::forward)) {
        chain.room.end = std::min(chain.room.end, own.place.span.end + adjoining_room);
    } else {
        chain.room.begin = std::max(chain.room.begin, own.place.span.begin - adjoining_room);
    }
}

}  // namespace

bool share_query(const QueryPiece& one, const QueryPiece& other) {
    const std::int64_t shared = std::min(one.query.end, other.query.end) - std::max(one.query.begin, other.query.begin);
    return shared > std::min<std::int64_t>(anchor_overshoot, std::min(one.query.length(), other.query.length()) / 2);
}

Break break_between(const QueryPiece& one, const QueryPiece& other, bool sure, const Settings& settings) {
    if (share_query(one, other)) return Break::none;
    const auto& [first, second] = one.query.begin < other.query.begin ? std::tie(one, other) : std::tie(other, one);
    const bool forward = first.strand == io::Strand::forward;
    if (first.place.sequence == second.place.sequence && first.strand == second.strand) {
        const std::int64_t distance =
            forward ? second.place.span.begin - first.place.span.end : first.place.span.begin - second.place.span.end;
        const std::int64_t reach =
            std::max(farthest_part_in_introns * settings.max_intron, sure ? longest_real_intron : 0);
        if (distance >= 0 && distance <= reach)
            return distance > settings.max_intron ? Break::long_intron : Break::other;
    }
    const auto room_beyond = [](const QueryPiece& piece, bool rightward) {
        return rightward ? piece.room.end - piece.place.span.end : piece.place.span.begin - piece.room.begin;
    };
    const std::int64_t unspliced =
        room_beyond(first, forward) + room_beyond(second, second.strand != io::Strand::forward);
    return sure || unspliced <= settings.max_intron ? Break::other : Break::none;
}

void add_parts(std::span<const AnchorChain> chains, std::int64_t query_length, const Settings& settings,
               std::vector<AnchorChain>& kept) {
    struct KeptPart {
        std::size_t index;
        QueryPiece piece;
    };
    std::vector<KeptPart> parts{{0, piece_of(kept.front(), query_length)}};
    const bool best_is_sure = is_sure(kept.front());
    // A part may lead only to one that is found later, so the search begins anew after each.
    for (auto chain = chains.begin() + 1; chain != chains.end() && parts.size() < most_parts; ++chain) {
        const QueryPiece piece = piece_of(*chain, query_length);
        const auto is_rival = [&](const KeptPart& part) {
            return share_query(part.piece, piece) ||
                   (part.piece.place.sequence == piece.place.sequence && part.piece.strand == piece.strand &&
                    part.piece.place.span.overlaps(piece.place.span));
        };
        const auto leads_to = [&](const KeptPart& part) {
            return break_between(part.piece, piece, best_is_sure && is_sure(*chain), settings) != Break::none;
        };
        if (std::ranges::any_of(parts, is_rival) || std::ranges::none_of(parts, leads_to)) continue;
        const auto index =
            static_cast<std::size_t>(std::ranges::find(kept, chain->anchors, &AnchorChain::anchors) - kept.begin());
        if (index == kept.size()) kept.push_back(*chain);
        for (const KeptPart& part : parts) {
            end_room(kept[index], piece, part.piece);
            end_room(kept[part.index], part.piece, piece);
        }
        parts.push_back({index, piece});
        chain = chains.begin();
    }
}

}  // namespace dulse::align
