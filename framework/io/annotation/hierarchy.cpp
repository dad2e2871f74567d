#include <dulse/io/annotation/hierarchy.hpp>

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>
#include <unordered_map>
#include <unordered_set>
#include <utility>

namespace dulse::io {
namespace {

constexpr std::int32_t none = -1;

/// The features of one ID. They can be most of a file: a gene finder that is run on each contig starts each at "g1",
/// and GTF has placeholders for a transcript's ID. So a line meets only those that it could belong to.
class Namesakes {
public:
    void add(std::int32_t index, const Record& record) {
        if (record.line.is_trans_spliced()) {
            trans_spliced_.push_back(index);
        } else {
            by_place_.emplace(Place{record.line.sequence, record.gene_id}, index);
        }
    }

    /// In the order of the file.
    [[nodiscard]] std::vector<std::int32_t> in_reach_of(const Record& record) const {
        std::vector<std::int32_t> found = trans_spliced_;
        const auto take = [&](const Place& first, const auto& is_wanted) {
            for (auto each = by_place_.lower_bound(first); each != by_place_.end() && is_wanted(each->first); ++each) {
                found.push_back(each->second);
            }
        };
        const Place own{record.line.sequence, record.gene_id};
        const Place geneless{record.line.sequence, ""};
        if (record.line.is_trans_spliced()) {
            take({}, [](const Place&) { return true; });
        } else if (!record.line.is_gtf) {
            take(geneless, [&](const Place& place) { return place.first == own.first; });
        } else {
            take(geneless, [&](const Place& place) { return place == geneless; });
            if (own != geneless) take(own, [&](const Place& place) { return place == own; });
        }
        std::ranges::sort(found);
        return found;
    }

private:
    using Place = std::pair<std::string_view, std::string>;  ///< A sequence, and the gene that the line names.

    std::multimap<Place, std::int32_t> by_place_;
    std::vector<std::int32_t> trans_spliced_;
};

/// While it works, `Line::parents` counts in all the records.
class Linker {
public:
    explicit Linker(std::vector<Record> records) : records_(std::move(records)), stated_count_(count()) {
        for (const Record& record : records_) {
            if (may_hang_on_part(record.line)) named_parts_.insert(record.parents.begin(), record.parents.end());
        }
        for (std::int32_t index = 0; index < stated_count_; ++index) enrol(index);
        // Transcripts learn their gene from their parts, so those come first. The lines that they imply are appended.
        for (std::int32_t index = 0; index < stated_count_; ++index) link_to_parents(index);
        for (std::int32_t index = 0; index < count(); ++index) link_to_gene(index);
    }

    std::vector<AnnotatedGene> genes() && {
        std::vector<std::int32_t> roots(count());
        std::iota(roots.begin(), roots.end(), 0);
        const auto root_of = [&](std::int32_t index) {
            while (roots[index] != index) index = roots[index] = roots[roots[index]];
            return index;
        };
        const auto unite = [&](std::int32_t one, std::int32_t other) {
            const auto [low, high] = std::minmax({root_of(one), root_of(other)});
            roots[high] = low;
        };
        for (std::int32_t index = 0; index < count(); ++index) {
            unite(index, first_lines_[index]);
            for (const std::int32_t parent : line(index).parents) unite(index, parent);
        }
        std::vector<std::vector<std::int32_t>> members(count());
        for (std::int32_t index = 0; index < count(); ++index) members[root_of(index)].push_back(index);

        std::vector<AnnotatedGene> genes;
        places_.assign(count(), none);
        for (const std::vector<std::int32_t>& group : members) {
            if (group.empty() || (group.size() == 1 && is_mere_title(line(group.front())))) continue;
            AnnotatedGene& gene = genes.emplace_back();
            gene.lines.reserve(group.size());
            for (const std::int32_t index : group) move_with_parents(index, gene.lines);
            gene.id = gene.lines.front().id;
        }
        return genes;
    }

private:
    [[nodiscard]] std::int32_t count() const { return static_cast<std::int32_t>(records_.size()); }
    [[nodiscard]] Line& line(std::int32_t index) { return records_[index].line; }

    /// BRAKER heads a gene with lines whose bare word differs from the IDs that its parts give.
    static bool is_mere_title(const Line& line) {
        return line.is_gtf && line.kind != FeatureKind::other && !line.is_part() && line.attributes == line.id;
    }

    /// As a selenocysteine or a peptide hangs on a CDS.
    static bool may_hang_on_part(const Line& line) { return !line.is_gtf && line.kind > FeatureKind::gene; }

    /// Lines of one ID are one feature, unless they are genes or transcripts that do not say so.
    void enrol(std::int32_t index) {
        const Line& own = line(index);
        first_lines_.push_back(index);
        const bool is_inner_part = own.is_part() && !records_[index].parents.empty();
        if (own.id.empty() || (is_inner_part && !named_parts_.contains(own.id))) return;
        Namesakes& namesakes = holders_[own.id];
        const bool is_unit = own.is_transcript() || own.kind == FeatureKind::gene;
        for (const std::int32_t other : namesakes.in_reach_of(records_[index])) {
            const Line& earlier = line(other);
            const bool is_near = earlier.sequence == own.sequence && earlier.strand == own.strand;
            const bool goes_on = is_near && (!is_unit || earlier.span == own.span);
            if (earlier.type != own.type || !(goes_on || own.is_trans_spliced())) continue;
            if (own.is_gtf && records_[other].gene_id != records_[index].gene_id) continue;
            first_lines_.back() = other;
            return;
        }
        namesakes.add(index, records_[index]);
    }

    /// Of the features with this ID, the one that suits the child best.
    [[nodiscard]] std::int32_t find_parent(std::int32_t child, const std::string& id) {
        const Line& own = line(child);
        const auto merit = [&](std::int32_t index) {
            const Line& parent = line(index);
            const bool is_near = parent.sequence == own.sequence;
            // Some files give a gene and its transcript one ID.
            return std::tuple(is_near, parent.strand == own.strand, parent.span.contains(own.span), !parent.is_part(),
                              parent.is_transcript() != own.is_transcript());
        };
        const auto is_possible = [&](std::int32_t index) {
            const Line& parent = line(index);
            const std::string& gene_id = records_[index].gene_id;
            if (index == first_lines_[child] || (parent.id == own.id && parent.kind == own.kind)) return false;
            // GTF's placeholders for a transcript's ID recur in many genes.
            if (own.is_gtf && !gene_id.empty() && gene_id != records_[child].gene_id) return false;
            const bool may_turn = index < stated_count_ && !own.is_gtf;
            const bool is_near = parent.sequence == own.sequence && (may_turn || parent.strand == own.strand);
            return is_near || own.is_trans_spliced() || parent.is_trans_spliced();
        };
        std::int32_t best = none;
        for (const std::int32_t index : holders_[id].in_reach_of(records_[child])) {
            if (is_possible(index) && (best == none || merit(index) > merit(best))) best = index;
        }
        return best;
    }

    std::int32_t imply_parent(std::int32_t child, const std::string& id, FeatureKind kind) {
        const Line& own = line(child);
        Record parent{{.sequence = own.sequence,
                       .source = own.source,
                       .type = kind == FeatureKind::gene ? "gene" : "transcript",
                       .span = own.span,
                       .kind = kind,
                       .strand = own.strand,
                       .is_gtf = own.is_gtf,
                       .number = own.number,
                       .id = id},
                      {},
                      records_[child].gene_id};
        // What GTF says of a gene or transcript, it says on their parts.
        for (std::string_view column = own.attributes; const auto entry = take_attribute(column);) {
            const bool is_of_transcript = kind != FeatureKind::gene && entry->key.starts_with("transcript");
            if (!entry->key.starts_with("gene") && !is_of_transcript) continue;
            std::string& text = parent.line.attributes.append(entry->key);
            text.append(entry->is_gff3 ? "=" : " \"").append(entry->value).append(entry->is_gff3 ? ";" : "\";");
        }
        records_.push_back(std::move(parent));
        first_lines_.push_back(count() - 1);
        holders_[id].add(count() - 1, records_.back());
        return count() - 1;
    }

    void adopt(std::int32_t child, std::int32_t parent) {
        if (std::ranges::count(line(child).parents, parent) == 0) line(child).parents.push_back(parent);
        if (records_[parent].gene_id.empty()) records_[parent].gene_id = records_[child].gene_id;
        if (parent < stated_count_ || line(parent).sequence != line(child).sequence) return;
        Span& span = line(parent).span;
        span = {std::min(span.begin, line(child).span.begin), std::max(span.end, line(child).span.end)};
        if (line(child).kind == FeatureKind::coding && line(parent).is_transcript()) line(parent).type = "mRNA";
    }

    void link_to_parents(std::int32_t child) {
        for (const std::string& id : std::exchange(records_[child].parents, {})) {
            std::int32_t parent = find_parent(child, id);
            // In GTF, a gene's ID may be that of its transcript too.
            const bool names_transcript = line(child).is_gtf && line(child).find("transcript_id") == id;
            if (parent != none && names_transcript && line(parent).kind == FeatureKind::gene) parent = none;
            if (parent == none && line(child).kind == FeatureKind::gene) continue;
            const FeatureKind kind = line(child).is_transcript() ? FeatureKind::gene : FeatureKind::transcript;
            adopt(child, parent != none ? parent : imply_parent(child, id, kind));
        }
    }

    void link_to_gene(std::int32_t child) {
        const std::string id = records_[child].gene_id;
        if (!line(child).is_transcript() || !line(child).parents.empty() || id.empty()) return;
        const std::int32_t gene = find_parent(child, id);
        adopt(child, gene != none ? gene : imply_parent(child, id, FeatureKind::gene));
    }

    /// A line that is its own ancestor loses that parent.
    void move_with_parents(std::int32_t first, std::vector<Line>& lines) {
        constexpr std::int32_t waiting = -2;
        for (std::vector<std::int32_t> path{first}; !path.empty();) {
            const std::int32_t index = path.back();
            if (places_[index] >= 0) return;
            places_[index] = waiting;
            std::vector<std::int32_t>& parents = line(index).parents;
            const auto next = std::ranges::find(parents, none, [&](std::int32_t each) { return places_[each]; });
            if (next != parents.end()) {
                path.push_back(*next);
                continue;
            }
            for (std::int32_t& parent : parents) parent = places_[parent];
            std::erase(parents, waiting);
            places_[index] = static_cast<std::int32_t>(lines.size());
            lines.push_back(std::move(line(index)));
            path.pop_back();
        }
    }

    std::vector<Record> records_;
    std::int32_t stated_count_;
    std::vector<std::int32_t> first_lines_;               ///< For each line, the first of its feature.
    std::unordered_map<std::string, Namesakes> holders_;  ///< The possible parents, by ID.
    std::unordered_set<std::string> named_parts_;         ///< Only a part with one of these IDs may be among them.
    std::vector<std::int32_t> places_;                    ///< Of each line, within its gene.
};

}  // namespace

std::vector<AnnotatedGene> link_records(std::vector<Record> records) { return Linker(std::move(records)).genes(); }

}  // namespace dulse::io
