#include <dulse/host/run/blow_up.hpp>

#include <dulse/core/limits.hpp>
#include <dulse/core/seaweed/blow_up.hpp>
#include <dulse/host/values/usage_error.hpp>

namespace dulse::host {

void require_small_blow_up(const Table& table, std::span<const core::Symbol> symbols) {
    core::Grid grid;
    grid.reset(table.view());
    core::Alphabet alphabet{};
    for (const core::Symbol symbol : symbols) alphabet[symbol] = true;
    try {
        core::BlowUp::of(grid, alphabet).require(grid);
    } catch (const core::ProblemTooLarge& refusal) {
        throw UsageError(refusal.what());
    }
}

void require_small_blow_up(const Scorer& scorer) {
    const io::Bases bases = io::encode("ACGT");
    Table table;
    try {
        table = build_table(scorer, {.size = sizeof(dulse_query),
                                     .name = "",
                                     .bases = bases.data(),
                                     .length = std::ssize(bases),
                                     .identity = 1,
                                     .residues = "",
                                     .gc_content = 0.5});
    } catch (const PluginError&) {
        return;  // A scorer may serve only the queries that it knows by name.
    }
    std::vector<core::Symbol> symbols;
    append_symbols(bases, static_cast<std::size_t>(table.word_length - 1), table.word_length, symbols);
    require_small_blow_up(table, symbols);
}

}  // namespace dulse::host
