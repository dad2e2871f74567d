#include <dulse/genes/transposons/transposons.hpp>

#include <algorithm>

#include <fmt/format.h>

#include <dulse/genes/transposons/tuning.hpp>

namespace dulse::genes {
namespace {

bool lies_mostly_in(const ExonChain& chain, const Sources& sources, const auto& counts) {
    std::int64_t bases = 0;
    for (const io::Span exon : chain.coding_exons()) {
        for (const Repeat& repeat : sources.repeats_in({chain.sequence, exon})) {
            if (counts(repeat)) bases += repeat.span.length();
        }
    }
    return 2 * bases > chain.coding_length();
}

}  // namespace

bool looks_like_transposon(const ExonChain& chain, const Sources& sources) {
    using namespace transposons;
    if (chain.coding_length() < shortest_coding) return false;
    const bool has_few_introns = chain.coding_exons().size() <= most_exons;
    return lies_mostly_in(chain, sources, [&](const Repeat& repeat) {
        if (repeat.kind == RepeatKind::given) return has_few_introns;
        return repeat.copies >= (has_few_introns ? fewest_copies : telling_copies);
    });
}

bool is_typical(const ExonChain& chain, const Sources& sources) {
    return !sources.is_foreign(chain.sequence) && !lies_mostly_in(chain, sources, [](const Repeat&) { return true; });
}

void TransposonSieve::write(const Gene& gene) {
    const auto longest = std::ranges::max_element(
        gene.transcripts, {}, [](const Transcript& transcript) { return transcript.model.coding_length(); });
    if (!looks_like_transposon(longest->model, sources_)) return next_.write(gene);

    ++count_;
    Gene marked = gene;
    marked.attributes.push_back({"repeat", "transposon"});
    if (keeps_transposons_) return next_.write(marked);
    marked.transcripts = {*longest};
    next_.write_left_out(marked, "it lies in a repeat, and looks like a transposon's gene");
}

void TransposonSieve::finish() {
    if (count_ == 0) return;
    const char* const fate = keeps_transposons_ ? "marked repeat=transposon" : "left out; --transposons keeps them";
    next_.note("Mobile", fmt::format("{} gene{} of transposons, {}", count_, count_ == 1 ? "" : "s", fate));
}

}  // namespace dulse::genes
