#include <dulse/genes/lift/write/losses.hpp>

#include <algorithm>
#include <utility>

namespace dulse::genes::lift {
namespace {

QueryRecord record_of(const ReferenceGene& gene, const io::Line& line) {
    return {.name = line.id.empty() ? describe(line) : line.id,
            .gene_id = gene.title(),
            .gene_name = gene.annotated->name,
            .description = describe(line)};
}

}  // namespace

Loss loss_of(const ReferenceGene& gene, std::string reason) {
    const char* separator = reason.find(':') == std::string::npos ? ": with " : "; with ";
    for (const io::Line& line : gene.annotated->lines) {
        if (line.is_part() || line.id.empty() || line.id == gene.top().id) continue;
        reason.append(std::exchange(separator, ", ")).append(line.id);
    }
    return {record_of(gene, gene.top()), std::move(reason)};
}

std::vector<Loss> lost_lines(const LiftedGene& lifted) {
    const std::vector<io::Line>& lines = lifted.original->annotated->lines;
    std::vector<bool> is_kept(lines.size());
    for (const LiftedLine& line : lifted.lines) is_kept[line.original] = true;
    std::vector<Loss> losses;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        const io::Line& line = lines[index];
        const bool has_kept_parent =
            std::ranges::any_of(line.parents, [&](std::int32_t parent) { return is_kept[parent]; });
        if (is_kept[index] || (line.is_part() && !line.parents.empty() && !has_kept_parent)) continue;
        losses.push_back(
            {record_of(*lifted.original, line), "part lost: " + lifted.original->title() + " is lifted without it"});
    }
    return losses;
}

}  // namespace dulse::genes::lift
