// A row of a table with tabs, whose cells go by their columns' titles.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/io/text/fields.hpp>

namespace dulse::io {

class TableRow {
public:
    /// Both must outlive this.
    TableRow(std::string_view line, std::span<const std::string> titles) : titles_(titles) {
        while (!line.empty()) cells_.push_back(unquote(trim(take_until(line, '\t'))));
    }

    [[nodiscard]] std::span<const std::string_view> cells() const { return cells_; }

    /// Under the first of these titles that the table has. It is empty if it stands for nothing, as "-" does.
    [[nodiscard]] std::string_view operator[](std::initializer_list<std::string_view> titles) const {
        for (const std::string_view title : titles) {
            const auto column = static_cast<std::size_t>(std::ranges::find(titles_, title) - titles_.begin());
            if (column == titles_.size()) continue;
            const std::string_view cell = column < cells_.size() ? cells_[column] : "";
            return cell == "-" || cell == "NA" || cell == "N/A" || cell == "." ? "" : cell;
        }
        return "";
    }

private:
    std::span<const std::string> titles_;
    std::vector<std::string_view> cells_;
};

}  // namespace dulse::io
