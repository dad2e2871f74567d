#include <dulse/survey/foreign.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include <dulse/model/regions.hpp>
#include <dulse/survey/makeup.hpp>
#include <dulse/survey/tuning.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::survey {
namespace {

/// Of proteins that organelles encode, the words that most of their entries in Swiss-Prot share. None has a W or an M,
/// whose codons differ between the genetic codes.
constexpr std::string_view organelle_markers[] = {
    "FFGHPEVY", "VVAHFHYV", "DVDTRAYF", "LHDTYYVV",  // cytochrome oxidase 1
    "TGFHGLHV", "HHFGFEAA",                          // cytochrome oxidase 3
    "SIPNKLGG", "GATVITNL", "YFLFAYAI",              // cytochrome b
    "GPTPVSAL",                                      // NADH dehydrogenase 5
    "LGVAGVFG", "GRLIFQYA",                          // D1 of photosystem II
    "GPGRGGTC", "AHHHLAIA",                          // the core of photosystem I
    "LDFTKDDE", "GTVVGKLE",                          // rubisco's large chain
};

bool has_organelle_genes(const io::Region& whole, const Sources& sources) {
    io::Bases bases;
    sources.genome->fetch(whole, bases);
    const GeneticCode& code = sources.codes->of(whole.sequence);
    std::string residues;
    for (int frame = 0; frame < 6; ++frame) {
        if (frame == 3) io::reverse_complement(bases);
        for (std::size_t at = frame % 3; at + 3 <= bases.size(); at += 3) residues += code.translate(&bases[at]);
    }
    const auto is_there = [&](std::string_view marker) { return residues.find(marker) != std::string::npos; };
    return std::ranges::count_if(organelle_markers, is_there) >= fewest_markers;
}

/// Up to so many, spread evenly.
std::vector<io::Region> windows_in(std::span<const io::Region> regions, std::size_t most) {
    std::vector<io::Region> all = cut_up(regions, window_length);
    if (all.size() <= most) return all;
    std::vector<io::Region> some(most);
    for (std::size_t index = 0; index < most; ++index) some[index] = all[index * all.size() / most];
    return some;
}

/// The genome's usual window. Medians keep it true while less than half of the assembly is foreign.
struct Host {
    Composition composition{};
    double spread = 0;  ///< A window's distance from that.
    double share_in_open_frames = 0;
};

std::optional<Host> describe_host(std::span<const io::Region> sequences, const Sources& sources,
                                  std::span<const Repeats> repeats) {
    std::vector<io::Region> windows = windows_in(sequences, windows_of_genome);
    std::vector<Makeup> makeups(windows.size());
    for_each_index(windows.size(), [&](std::size_t index, std::size_t /*worker*/) {
        makeups[index].add(windows[index], sources, repeats[windows[index].sequence]);
    });
    std::erase_if(makeups, [](const Makeup& makeup) { return makeup.bases() < shortest_foreign / 2; });
    if (makeups.empty()) return std::nullopt;

    const auto median_of = [&](const auto& measure) {
        std::vector<double> values(makeups.size());
        std::ranges::transform(makeups, values.begin(), measure);
        std::ranges::sort(values);
        return values[values.size() / 2];
    };
    Host host{.share_in_open_frames = median_of(&Makeup::share_in_open_frames)};
    for (int index = 0; index < codon_count; ++index) {
        host.composition[index] = median_of([&](const Makeup& makeup) { return makeup.composition()[index]; });
    }
    const double sum = std::accumulate(host.composition.begin(), host.composition.end(), 0.0);
    for (double& share : host.composition) share /= sum;
    host.spread = median_of([&](const Makeup& makeup) { return distance(makeup.composition(), host.composition); });
    return host;
}

enum class Origin : std::uint8_t { host, bacterium, organelle };

Origin origin_of(const io::Region& whole, const Host& host, const Sources& sources, std::span<const Repeat> repeats) {
    Makeup makeup;
    for (const io::Region& window : windows_in({&whole, 1}, windows_of_sequence)) makeup.add(window, sources, repeats);
    const double apart = distance(makeup.composition(), host.composition);
    if (makeup.bases() < shortest_foreign / 2 || apart < least_distance) return Origin::host;
    if (whole.span.length() <= longest_organelle && has_organelle_genes(whole, sources)) return Origin::organelle;

    const double frames = makeup.share_in_open_frames();
    if (frames < least_bacterial_frames || makeup.share_interspersed() > most_bacterial_repeats) return Origin::host;
    const double spreads = frames >= host.share_in_open_frames + denser_frames ? spreads_if_denser : least_spreads;
    const double caution = std::sqrt(std::max(settled_length / static_cast<double>(makeup.bases()), 1.0));
    return apart >= caution * std::max(spreads * host.spread, least_distance) ? Origin::bacterium : Origin::host;
}

}  // namespace

Foreign find_foreign(const Sources& sources, std::span<const Repeats> repeats) {
    const std::vector<io::Region> sequences = Sources{.genome = sources.genome}.searched_regions();
    const std::optional<Host> host = describe_host(sequences, sources, repeats);
    if (!host) return {};

    std::vector<Origin> origins(sequences.size(), Origin::host);
    for_each_index(sequences.size(), [&](std::size_t index, std::size_t /*worker*/) {
        const std::int64_t length = sequences[index].span.length();
        if (length < shortest_foreign || length > longest_bacterium) return;
        origins[index] = origin_of(sequences[index], *host, sources, repeats[index]);
    });
    Foreign foreign;
    for (const auto& [sequence, span] : sequences) {
        if (origins[sequence] == Origin::bacterium) foreign.bacterial.push_back(sequence);
        if (origins[sequence] == Origin::organelle) foreign.organellar.push_back(sequence);
    }
    return foreign;
}

}  // namespace dulse::survey
