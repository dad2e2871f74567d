#include <dulse/host/run/selection.hpp>

#include <algorithm>
#include <deque>
#include <map>
#include <unordered_set>
#include <utility>

#include <fmt/format.h>

#include <dulse/align/select/selector.hpp>
#include <dulse/host/output/summary.hpp>
#include <dulse/host/values/wording.hpp>
#include <dulse/io/queries/product_name.hpp>
#include <dulse/io/text/fields.hpp>

namespace dulse::host {
namespace {

constexpr std::size_t proteins_per_batch = 8192;
constexpr std::size_t species_shown = 5;

/// They are held with their whole headers, and go on with their products.
class HeldProteins : public io::QuerySource {
public:
    std::optional<io::Query> next() override {
        if (proteins.empty()) return std::nullopt;
        io::Query first = std::move(proteins.front());
        proteins.pop_front();
        first.description = io::product_name(first.description);
        return first;
    }

    std::deque<io::Query> proteins;
};

struct ProteinFile {
    std::string name;
    std::deque<io::Query>& held;
    std::int64_t count = 0;
    bool is_whole = true;
};

void warn_of_repeated_names(const ProteinFile& file, Log& log) {
    std::unordered_set<std::string_view> names;
    const auto repeat =
        std::ranges::find_if(file.held, [&](const io::Query& each) { return !names.insert(each.name).second; });
    if (repeat == file.held.end()) return;
    log.warn(fmt::format("{}: two queries are named {}; both are used, but the outputs cannot tell them apart",
                         file.name, io::quote(repeat->name)));
}

/// What is held of the file comes first.
void offer_all(ProteinFile& file, io::QuerySource& rest, align::Selector& selector, Log& log) {
    for (file.count = 0;;) {
        std::vector<io::Query> batch;
        for (; batch.size() < proteins_per_batch && !file.held.empty(); file.held.pop_front()) {
            batch.push_back(std::move(file.held.front()));
        }
        for (std::optional<io::Query> protein; batch.size() < proteins_per_batch && (protein = rest.next());) {
            batch.push_back(std::move(*protein));
        }
        if (batch.empty()) return;
        file.count += std::ssize(batch);
        log.advance(std::ssize(batch));
        selector.offer(std::move(batch));
    }
}

/// "3 species: Zea mays 812, ...", or nothing if the headers name none.
std::string describe_species(const std::deque<io::Query>& proteins) {
    std::map<std::string, std::int64_t> counts;
    for (const io::Query& protein : proteins) {
        ++counts[io::species_name(protein.name, protein.description)];
    }
    counts.erase("");
    std::vector<std::pair<std::string_view, std::int64_t>> ranked(counts.begin(), counts.end());
    std::ranges::stable_sort(ranked, std::greater{}, [](const auto& entry) { return entry.second; });
    std::vector<std::string> shown;
    for (const auto& [species, count] : std::span(ranked).first(std::min(ranked.size(), species_shown))) {
        shown.push_back(fmt::format("{} ({})", printable(species), with_commas(count)));
    }
    if (ranked.size() > species_shown) shown.emplace_back("...");
    return ranked.empty() ? "" : fmt::format("{} species: {}", with_commas(std::ssize(ranked)), join(shown));
}

std::string summarise(std::span<const ProteinFile> files) {
    std::string lines;
    for (const ProteinFile& file : files) {
        const std::string species = describe_species(file.held);
        if (file.is_whole && species.empty()) continue;
        const std::string used = file.is_whole ? "all " : with_commas(std::ssize(file.held)) + " selected of ";
        lines += summary_line(lines.empty() ? "Proteins" : "",
                              fmt::format("{}: {}{}{}{}", printable(file.name), used, with_commas(file.count),
                                          species.empty() ? "" : ", from ", species));
    }
    return lines;
}

}  // namespace

std::string select_proteins(Inputs& inputs, std::int64_t limit, Log& log) {
    std::vector<ProteinFile> files;
    std::optional<align::Selector> selector;
    for (QueryFile& queries : inputs.queries()) {
        if (!std::exchange(queries.awaits_selection, false)) continue;
        auto held = std::make_unique<HeldProteins>();
        files.push_back({queries.name, held->proteins});
        ProteinFile& file = files.back();
        const std::unique_ptr<io::QuerySource> source = std::exchange(queries.source, std::move(held));
        for (std::optional<io::Query> protein; file.count <= limit && (protein = source->next()); ++file.count) {
            file.held.push_back(std::move(*protein));
        }
        file.is_whole = file.count <= limit;
        if (file.is_whole) {
            limit -= file.count;
            warn_of_repeated_names(file, log);
            continue;
        }
        if (!selector) selector.emplace(inputs.sources(), inputs.max_intron(), log);
        log.begin("selecting", 0, "proteins");
        offer_all(file, *source, *selector, log);
    }
    if (!selector) return summarise(files);

    std::vector<align::SelectedProtein> selected = std::move(*selector).finish();
    auto next = selected.begin();
    for (std::int64_t end = 0; ProteinFile & file : files) {
        if (file.is_whole) continue;
        for (end += file.count; next != selected.end() && next->number < end; ++next) {
            file.held.push_back(std::move(next->query));
        }
    }
    return summarise(files);
}

}  // namespace dulse::host
