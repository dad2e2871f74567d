#include <dulse/outputs/query.hpp>

#include <algorithm>
#include <string_view>

#include <dulse/outputs/transcript.hpp>

namespace dulse::outputs {

std::int64_t length_of(const sdk::QueryRecord& query) {
    return is_protein(query) ? std::ssize(std::string_view(query.residues)) : query.length;
}

sdk::Span part_of(const sdk::QueryRecord& query, sdk::Span bases) {
    if (!is_protein(query)) return bases;
    const std::int64_t residues = length_of(query);
    return {std::min(bases.begin / codon_length, residues), std::min(bases.end / codon_length, residues)};
}

bool is_alignment(const sdk::Run& run, const sdk::Model& model) {
    return run.command == DULSE_COMMAND_ANNOTATE || std::string_view(model.query->name) != model.id ||
           std::string_view(model.query->letters) != model.transcript;
}

}  // namespace dulse::outputs
