#include <dulse/genes/compare/changes.hpp>

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>

namespace dulse::genes {
namespace {

/// Neighbours often overlap by a few codons. Two genes are linked from this share of the shorter one on.
constexpr double least_linking_share = 0.1;

/// A gene of either annotation.
struct Member {
    Member(const StatedGene& stated, bool is_of_reference) : gene(&stated), is_reference(is_of_reference) {
        is_coding = std::ranges::any_of(stated.transcripts, [](const auto& each) { return !each.coding.empty(); });
        for (const StatedTranscript& each : stated.transcripts) {
            const Exons& shape = is_coding ? each.coding : each.chain.exons;
            if (!shape.empty()) shapes.insert(shape);
            bases.insert(bases.end(), shape.begin(), shape.end());
        }
        bases = united(std::move(bases));
    }

    [[nodiscard]] const ExonChain& first() const { return gene->transcripts.front().chain; }
    [[nodiscard]] auto track() const { return std::tuple(first().sequence, first().strand, is_coding); }

    [[nodiscard]] bool shares_shape(const Member& other) const {
        return std::ranges::any_of(shapes, [&](const Exons& shape) { return other.shapes.contains(shape); });
    }

    const StatedGene* gene;
    bool is_reference;
    bool is_coding = false;
    bool is_matched = false;  ///< A gene of the other annotation has one of its shapes.
    std::set<Exons> shapes;   ///< Its distinct CDS, or exons if it has none.
    Exons bases;
};

using Link = std::pair<std::size_t, std::size_t>;

/// The members are sorted by track and start.
std::vector<Link> overlapping(std::span<const Member> members) {
    std::vector<Link> links;
    for (std::size_t left = 0; left < members.size(); ++left) {
        const Member& one = members[left];
        for (std::size_t right = left + 1; right < members.size(); ++right) {
            const Member& other = members[right];
            if (other.track() != one.track() || other.bases.front().begin >= one.bases.back().end) break;
            const auto shorter = static_cast<double>(std::min(length_of(one.bases), length_of(other.bases)));
            if (one.is_reference != other.is_reference &&
                (one.shares_shape(other) ||
                 static_cast<double>(shared_bases(one.bases, other.bases)) >= least_linking_share * shorter)) {
                links.emplace_back(left, right);
            }
        }
    }
    return links;
}

/// Overlapping genes that each have their exact match are not mingled.
std::vector<std::vector<const Member*>> groups_of(std::span<Member> members) {
    const std::vector<Link> links = overlapping(members);
    for (const auto& [left, right] : links) {
        if (members[left].shares_shape(members[right])) members[left].is_matched = members[right].is_matched = true;
    }
    std::vector<std::size_t> roots(members.size());
    std::iota(roots.begin(), roots.end(), 0);
    const auto root_of = [&](std::size_t index) {
        while (roots[index] != index) index = roots[index] = roots[roots[index]];
        return index;
    };
    for (const auto& [left, right] : links) {
        const bool are_settled = members[left].is_matched && members[right].is_matched;
        if (!are_settled || members[left].shares_shape(members[right])) roots[root_of(right)] = root_of(left);
    }
    std::vector<std::vector<const Member*>> groups(members.size());
    for (std::size_t index = 0; index < members.size(); ++index) groups[root_of(index)].push_back(&members[index]);
    std::erase_if(groups, [](const auto& group) { return group.empty(); });
    return groups;
}

std::set<Exons> transcripts_of(const Member& member) {
    std::set<Exons> all;
    for (const StatedTranscript& each : member.gene->transcripts) all.insert(each.chain.exons);
    return all;
}

/// Many annotations have none, which is no change to each of their genes.
bool has_utr(const Member& member) {
    return std::ranges::any_of(member.gene->transcripts,
                               [](const StatedTranscript& each) { return each.chain.span() != each.chain.cds.span; });
}

/// Of the two genes' most alike transcripts, unless some are the same.
std::vector<std::string_view> differences(const Member& one, const Member& other) {
    if (one.shares_shape(other)) {
        if (one.shapes != other.shapes) return {"isoforms"};
        if (has_utr(one) && has_utr(other) && transcripts_of(one) != transcripts_of(other)) return {"UTRs"};
        return {};
    }
    std::tuple<std::int64_t, const Exons*, const Exons*> closest{INT64_MAX, nullptr, nullptr};
    for (const Exons& left : one.shapes) {
        for (const Exons& right : other.shapes) {
            const std::int64_t distance = length_of(left) + length_of(right) - 2 * shared_bases(left, right);
            if (distance < std::get<0>(closest)) closest = {distance, &left, &right};
        }
    }
    const auto& [distance, left, right] = closest;
    const bool is_reverse = one.first().is_reverse();
    const bool lower_differs = left->front().begin != right->front().begin;
    const bool upper_differs = left->back().end != right->back().end;
    std::vector<std::string_view> details;
    if (is_reverse ? upper_differs : lower_differs) details.emplace_back("start");
    if (introns_of(*left) != introns_of(*right)) details.emplace_back("introns");
    if (is_reverse ? lower_differs : upper_differs) details.emplace_back("end");
    return details;
}

Change change_of(std::span<const Member* const> group) {
    const Member& first = *group.front();
    Change change{.region = {first.first().sequence, first.bases.front()},
                  .strand = first.first().strand,
                  .is_coding = first.is_coding};
    for (const Member* member : group) {
        (member->is_reference ? change.reference_ids : change.other_ids).push_back(member->gene->id);
        change.region.span.end = std::max(change.region.span.end, member->bases.back().end);
    }
    const std::size_t before = change.reference_ids.size();
    const std::size_t after = change.other_ids.size();
    if (before == 0 || after == 0) {
        change.kind = before == 0 ? Change::Kind::added : Change::Kind::lost;
    } else if (before != after) {
        change.kind = before < after ? Change::Kind::split : Change::Kind::fused;
    } else {
        change.details = before == 1 ? differences(first, *group.back()) : std::vector<std::string_view>{"grouping"};
        change.kind = change.details.empty() ? Change::Kind::same : Change::Kind::changed;
    }
    return change;
}

}  // namespace

std::vector<Change> list_changes(std::span<const StatedGene> reference, std::span<const StatedGene> other) {
    std::vector<Member> members;
    for (const StatedGene& gene : reference) members.emplace_back(gene, true);
    for (const StatedGene& gene : other) members.emplace_back(gene, false);
    std::ranges::stable_sort(members, {},
                             [](const Member& each) { return std::pair(each.track(), each.bases.front()); });

    std::vector<Change> changes;
    for (const std::vector<const Member*>& group : groups_of(members)) changes.push_back(change_of(group));
    std::ranges::stable_sort(changes, {}, &Change::region);
    return changes;
}

}  // namespace dulse::genes
