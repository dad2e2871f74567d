#pragma once

#include <algorithm>
#include <charconv>
#include <string_view>

#include <dulse/sdk/output.hpp>

namespace dulse::outputs {

/// A feature of the reference that was not lifted. The host passes it as an unplaced query, with the description
/// "TYPE SEQUENCE:FIRST-LAST", and a reason that is a fixed phrase, then perhaps ": " and details.
struct Unlifted {
    Unlifted(const sdk::QueryRecord& query, std::string_view reason) : status(reason.substr(0, reason.find(": "))) {
        details = reason.substr(std::min(status.size() + 2, reason.size()));

        const std::string_view text = query.description;
        const std::size_t colon = text.rfind(':');
        const std::size_t dash = text.rfind('-');
        const std::size_t space = text.rfind(' ', colon);
        if (colon == std::string_view::npos || dash == std::string_view::npos || space > colon || dash < colon) return;
        type = text.substr(0, space);
        sequence = text.substr(space + 1, colon - space - 1);
        std::from_chars(text.data() + colon + 1, text.data() + dash, span.begin);
        std::from_chars(text.data() + dash + 1, text.data() + text.size(), span.end);
        --span.begin;
    }

    std::string_view status;
    std::string_view details;
    std::string_view type;
    std::string_view sequence;
    sdk::Span span{};
};

}  // namespace dulse::outputs
