#pragma once

#include <stdexcept>

namespace dulse::host {

/// The command line or the configuration is wrong, so the exit status is 2.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace dulse::host
