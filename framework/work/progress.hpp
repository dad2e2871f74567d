#pragma once

#include <cstdint>
#include <string_view>

namespace dulse {

/// Told how the work goes. The default ignores it all.
class Progress {
public:
    virtual ~Progress() = default;

    /// A phase begins, and the one before it ends. It has `total` of `unit`, such as "bases", to get through.
    virtual void begin(std::string_view /*phase*/, std::int64_t /*total*/, std::string_view /*unit*/) {}

    /// Called from any thread.
    virtual void advance(std::int64_t /*amount*/) {}
};

}  // namespace dulse
