#include <dulse/model/cigar.hpp>

namespace dulse {
namespace {

constexpr std::uint32_t operation_count = 16;  // BAM keeps four bits for them.

}  // namespace

Cigar Cigar::along(std::span<const io::Span> exons) {
    Cigar cigar;
    for (std::size_t index = 0; index < exons.size(); ++index) {
        if (index > 0) cigar.append({Operation::intron, exons[index].begin - exons[index - 1].end});
        cigar.append({Operation::pair, exons[index].length()});
    }
    return cigar;
}

void Cigar::append(Run run) {
    words.push_back(static_cast<std::uint32_t>(run.length) * operation_count +
                    static_cast<std::uint32_t>(run.operation));
}

std::vector<Cigar::Run> Cigar::runs() const {
    std::vector<Run> all;
    all.reserve(words.size());
    for (const std::uint32_t word : words) {
        all.push_back({static_cast<Operation>(word % operation_count), word / operation_count});
    }
    return all;
}

std::vector<PairedBlock> Cigar::blocks() const {
    using enum Operation;
    std::vector<PairedBlock> all;
    PairedBlock next;
    for (const auto [operation, length] : runs()) {
        next.length = length;
        if (operation == pair) all.push_back(next);
        if (operation == pair || operation == insertion) next.query += length;
        if (operation == pair || operation == deletion) next.transcript += length;
        if (operation != insertion) next.genome += length;
    }
    return all;
}

}  // namespace dulse
