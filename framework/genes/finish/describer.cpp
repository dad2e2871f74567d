#include <dulse/genes/finish/describer.hpp>

#include <algorithm>
#include <cstdlib>

#include <fmt/format.h>

#include <dulse/genes/finish/attributes.hpp>
#include <dulse/genes/finish/naming.hpp>
#include <dulse/io/text/fields.hpp>
#include <dulse/sdk/product_names.hpp>

namespace dulse::genes {
namespace {

using namespace finishing;

constexpr std::int64_t codon_length = 3;

bool is_named(const Model& model) {
    return sdk::product_name(value_of(model.attributes, "product")) != sdk::unknown_product;
}

void set_symbol(Gene& gene, const std::string& symbol) {
    if (symbol.empty()) return;
    gene.name = symbol;
    take_values(gene.attributes, "Name");
    set_value(gene.attributes, "gene", symbol);
}

/// A symbol that is a locus of the other species, such as YAL001C or At1g01010, has a long number.
bool is_symbol(const std::string& symbol) {
    const auto is_digit = [](char letter, bool /*wanted*/) { return letter >= '0' && letter <= '9'; };
    return std::search_n(symbol.begin(), symbol.end(), 3, true, is_digit) == symbol.end() &&
           symbol.find('_') == std::string::npos;
}

void add_terms(Model& model, const io::Function& function) {
    for (const std::string& number : function.enzymes) add_value(model.attributes, "ec_number", number);
    for (const std::string& reference : function.cross_references) add_value(model.attributes, "Dbxref", reference);
    for (const std::string& term : function.terms) add_value(model.attributes, "Ontology_term", term);
    add_value(model.attributes, "Note", function.note);
}

}  // namespace

void Describer::learn(SortedModels& models) {
    models.replay([&](const Transcript& transcript) {
        const auto& [query, model] = transcript;
        if (query->description.empty() || !model.alignment || !model.cds.exists()) return;
        // The UTRs of a transcript need not align.
        const bool is_whole = query->residues.empty() && model.cds.is_complete();
        Track& track = tracks_[{model.sequence, model.strand}];
        track.longest = std::max(track.longest, model.cds.span.length());
        track.hits.push_back({model.coding_exons(),
                              {.name = query->name,
                               .description = query->description,
                               .symbol = query->gene_name,
                               .score = model.score,
                               .identity = model.alignment->identity,
                               .coverage = is_whole ? 1 : model.alignment->coverage}});
    });
    for (auto& [place, track] : tracks_) {
        std::erase_if(track.hits, [](const PlacedHit& each) { return each.coding.empty(); });
        std::ranges::stable_sort(track.hits, {}, [](const PlacedHit& each) { return each.coding.front().begin; });
    }
}

std::vector<io::ProteinHit> Describer::own_hits(const Model& model) const {
    const auto track = tracks_.find({model.sequence, model.strand});
    if (track == tracks_.end()) return {};
    const auto& [placed, longest] = track->second;
    const auto start_of = [](const PlacedHit& each) { return each.coding.front().begin; };
    const Exons coding = model.coding_exons();
    std::vector<io::ProteinHit> hits;
    for (auto next = std::ranges::lower_bound(placed, model.cds.span.begin - longest, {}, start_of);
         next != placed.end() && start_of(*next) < model.cds.span.end; ++next) {
        const std::int64_t shared = shared_bases(coding, next->coding);
        if (shared == 0) continue;
        // Only what the gene has of the alignment counts for it.
        const double share = static_cast<double>(shared) / static_cast<double>(length_of(next->coding));
        io::ProteinHit& hit = hits.emplace_back(next->hit);
        hit.aligned_length = shared / codon_length;
        hit.coverage *= share;
        hit.score *= share;
    }
    return hits;
}

/// IDs are numbers that another run gives to other genes. A length that differs shows that, if the file has lengths.
const io::Function* Describer::find(const std::string& id, const Model* model) {
    const auto found = functions_.find(id);
    if (found == functions_.end()) return nullptr;
    used_.insert(found->first);
    const std::int64_t length = found->second.length;
    if (model == nullptr || length == 0 || std::abs(length - std::ssize(model->protein)) <= 1) return &found->second;
    ++outdated_;
    return nullptr;
}

void Describer::describe(Gene& gene, Model& model) {
    const io::Function nothing;
    const io::Function* found = find(model.id, &model);
    if (found == nullptr) found = find(std::string(value_of(model.attributes, "protein_id")), &model);
    const io::Function* const of_gene = find(gene.id, nullptr);
    const io::Function& own = found != nullptr ? *found : of_gene != nullptr ? *of_gene : nothing;
    const io::Function& common = of_gene != nullptr ? *of_gene : nothing;
    const io::Function& given = own.product.empty() && !common.product.empty() ? common : own;

    std::string symbol = given.symbol;
    if (!given.product.empty()) {
        set_value(model.attributes, "product", given.product);
        take_values(model.attributes, "named_after");
    } else if (!model.protein.empty() && (!is_named(model) || !value_of(model.attributes, "named_after").empty())) {
        std::optional<ProteinName> name = name_by_hits(own.hits, std::ssize(model.protein));
        const std::optional<ProteinName> by_queries = name_by_hits(own_hits(model), std::ssize(model.protein));
        if (by_queries && (!name || by_queries->form > name->form)) name = by_queries;
        if (!name && !is_named(model)) name = name_by_family(own);
        if (name) {
            set_value(model.attributes, "product", name->product);
            set_value(model.attributes, "named_after", name->source);
            if (symbol.empty() && is_symbol(name->symbol)) symbol = name->symbol;
        }
    }
    if (!given.product.empty() || gene.name.empty()) set_symbol(gene, symbol);
    add_terms(model, own);
    add_terms(model, common);
}

void Describer::describe(Gene& gene) {
    // A gene that keeps its lines is written by those alone.
    if (!gene.features.empty()) return;
    bool is_coding = false;
    bool has_name = false;
    for (auto& [query, model] : gene.transcripts) {
        describe(gene, model);
        is_coding |= model.cds.exists() && gene.type != "pseudogene";
        has_name |= is_named(model);
    }
    coding_genes_ += is_coding ? 1 : 0;
    named_genes_ += is_coding && has_name ? 1 : 0;
}

void Describer::report(GeneSink& sink, const io::Warn& warn) const {
    if (named_genes_ > 0 || !functions_.empty())
        sink.note("Named", fmt::format("{} of {} coding genes", named_genes_, coding_genes_));
    const auto unused =
        std::ranges::find_if(functions_, [&](const auto& entry) { return !used_.contains(entry.first); });
    if (unused != functions_.end()) {
        warn(fmt::format("{} of the {} IDs in --functions belong to no gene or transcript; the first is {}",
                         functions_.size() - used_.size(), functions_.size(), io::quote(unused->first)));
    }
    if (outdated_ > 0) {
        warn(fmt::format(
            "--functions gives {} protein{} another length, so their rows are ignored; was it made from other genes?",
            outdated_, outdated_ == 1 ? "" : "s"));
    }
}

}  // namespace dulse::genes
