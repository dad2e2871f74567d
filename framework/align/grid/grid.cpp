#include <dulse/align/grid/grid.hpp>

#include <fmt/format.h>

namespace dulse::align {
namespace {

/// The row of a position, if a window has it.
std::optional<std::int32_t> row_of(const std::vector<Grid::Row>& rows, Position position) {
    const auto row = std::ranges::lower_bound(rows, position, {}, &Grid::Row::position);
    if (row == rows.end() || row->position != position) return std::nullopt;
    return static_cast<std::int32_t>(row - rows.begin());
}

/// Calls `visit(row, site)` for each of the ascending `sites` that a window has.
template <class Visitor>
void for_each_in_windows(std::span<const Interval> windows, std::span<const Site> sites, Visitor visit) {
    std::int32_t first_row = 0;
    auto site = std::ranges::lower_bound(sites, windows.front().begin, {}, &Site::position);
    for (const Interval window : windows) {
        for (; site != sites.end() && site->position <= window.end; ++site) {
            if (site->position >= window.begin) visit(first_row + site->position - window.begin, *site);
        }
        first_row += window.length() + 1;
    }
}

/// The entry for `row` among entries sorted by row, which is made if need be.
template <class Entry>
auto entry_for(std::vector<Entry>& entries, std::int32_t row) {
    const auto place = std::ranges::lower_bound(entries, row, {}, &Entry::row);
    return place != entries.end() && place->row == row ? place : entries.insert(place, {.row = row});
}

void grow(LargeArray<Points>& buffer, std::size_t size) {
    constexpr std::size_t least = 1 << 21;
    if (buffer.size() < size) buffer = LargeArray<Points>(std::max(2 * size, least));
}

}  // namespace

Alignment Grid::align(const GridTask& task) {
    if (task.windows.empty()) return {};
    lay_out_rows(task);
    lay_out_splices(task);
    const Finish finish = fill_grid(task, tables_);
    return is_possible(finish.score) ? trace_back(task, tables_, finish) : Alignment{};
}

void Grid::lay_out_rows(const GridTask& task) {
    tables_.rows.resize(task.bounds.size());
    std::size_t row = 0;
    std::size_t cells = 0;
    Position widest = 0;
    for (const Interval window : task.windows) {
        symbols_.assign(1, 0);
        append_symbols(task.genome.first(window.end), window.begin, task.scoring.word_length, symbols_);
        for (Position step = 0; step <= window.length(); ++step, ++row) {
            const Band band{round_down_to_block(task.bounds[row].first), round_up_to_block(task.bounds[row].last + 1),
                            cells};
            tables_.rows[row] = {band, window.begin + step, symbols_[step], step == 0};
            cells += band.end - band.first;
            widest = std::max(widest, band.end - band.first);
        }
    }
    tables_.widest = widest;
    if (cells > max_grid_cells) {
        throw LocusTooHard(fmt::format("aligning it takes {} cells, and the limit is {}", cells, max_grid_cells));
    }
    const Scoring& scoring = task.scoring;
    const std::int64_t highest = std::int64_t{scoring.query_length} * (scoring.best_score + scoring.insertion) +
                                 std::ssize(tables_.rows) * scoring.deletion;
    if (highest >= -never / 2) throw LocusTooHard("its scores would pass the range of base-level alignment");
    grow(tables_.cells, cells);
}

void Grid::lay_out_splices(const GridTask& task) {
    auto& [rows, donors, acceptors, links, cells, departures, scratch, widest] = tables_;
    donors.clear();
    acceptors.clear();
    for_each_in_windows(task.windows, task.splices.donors, [this](std::int32_t row, Site site) {
        tables_.donors.push_back({.row = row, .weight = site.weight});
    });
    for_each_in_windows(task.windows, task.splices.acceptors, [this](std::int32_t row, Site site) {
        tables_.acceptors.push_back({.row = row, .weight = site.weight});
    });

    struct ListedRows {
        std::int32_t acceptor;
        std::int32_t donor;
        Points weight;
        auto operator<=>(const ListedRows&) const = default;
    };
    std::vector<ListedRows> listed;
    for (const WeightedIntron& intron : task.splices.listed) {
        if (intron.span.begin < rows.front().position || intron.span.end > rows.back().position) continue;
        const std::optional donor = row_of(rows, intron.span.begin);
        const std::optional acceptor = row_of(rows, intron.span.end);
        if (!donor || !acceptor) continue;
        listed.push_back({*acceptor, *donor, intron.weight});
        entry_for(donors, *donor);
        entry_for(acceptors, *acceptor);
    }
    sort_unique(listed);
    links.clear();
    for (Acceptor& acceptor : acceptors) {
        while (links.size() < listed.size() && listed[links.size()].acceptor == acceptor.row) {
            const ListedRows& intron = listed[links.size()];
            links.push_back(
                {static_cast<std::size_t>(entry_for(donors, intron.donor) - donors.begin()), intron.weight});
        }
        acceptor.links_end = links.size();
    }

    std::size_t offset = 0;
    for (Donor& donor : donors) {
        const Row& row = rows[donor.row];
        donor.position = row.position;
        donor.band = {row.band.first, row.band.end, offset};
        offset += row.band.end - row.band.first;
    }
    grow(departures, offset);
}

}  // namespace dulse::align
