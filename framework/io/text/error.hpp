// How reading reports trouble: one line that names the file, the place, the cause and, where there is one, the cure.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>

namespace dulse::io {

/// An input cannot be used.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Told of trouble that reading goes on from. Only constructors, `read_` and `open_` functions and
/// `QuerySource::next` call it, on their caller's thread.
using Warn = std::function<void(const std::string&)>;

}  // namespace dulse::io
