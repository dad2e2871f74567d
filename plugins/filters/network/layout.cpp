#include "layout.hpp"

#include <cmath>
#include <utility>

#include "tuning.hpp"

namespace dulse::network {

Layout::Layout() {
    const auto add = [&](Part part) {
        part.offset = std::exchange(size, size + part.size());
        return parts.emplace_back(std::move(part));
    };
    const auto tables = [&](const char* name, View view) {
        const int count = view.before + view.after;
        const float spread = 0.5F / std::sqrt(static_cast<float>(count));
        return Tables{add({name, Part::table, 0, count * word_count, features, 1, spread}), -3 * view.before, count};
    };
    const auto dense = [&](const std::string& name, int taps, int from, int to, float gain) {
        const float spread = gain / std::sqrt(static_cast<float>(taps * from));
        return Dense{add({name, Part::matrix, 0, taps * from, to, taps, spread}),
                     add({name + "-bias", Part::bias, 0, 1, to})};
    };
    bases = tables("bases", base_view);
    for (int kind = 0; const char* name : {"donors", "acceptors", "starts", "stops"}) {
        sites[kind] = tables(name, site_views[kind]);
        ++kind;
    }
    down = dense("down", 1, 3 * features, trunk_width, 1);
    for (const auto [taps, width, remembers] : block_shapes) {
        const std::string name = "block" + std::to_string(blocks.size() + 1);
        blocks.push_back({dense(name + "-in", taps, trunk_width, remembers ? 2 * width : width, 1),
                          dense(name + "-out", 1, width, trunk_width, 0.5F), remembers});
    }
    up = dense("up", 1, trunk_width, 3 * features, 0.3F);
    verdict = dense("verdict", 1, features, row_unit, 0.5F);
}

const Layout& layout() {
    static const Layout one;
    return one;
}

}  // namespace dulse::network
