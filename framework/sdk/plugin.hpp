// What the three kinds of plugin share in C++. Include scorer.hpp, filter.hpp or output.hpp.
//
// A plugin is a class with a `name`, a `summary`, optional `parameters`, and a constructor that takes a `Setup` (or
// nothing). It reports a fault by throwing. The rules for threads and lifetimes are those of plugin.h.
#pragma once

#include <cstddef>
#include <cstdio>
#include <exception>
#include <iterator>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include <dulse/sdk/plugin.h>

namespace dulse::sdk {

using Base = std::uint8_t;
using Parameter = dulse_parameter;
using Span = dulse_span;

struct Rational {
    std::int64_t numerator = 0;
    std::int64_t denominator = 1;
};

namespace detail {

/// Runs `action`, and turns an exception into the ABI's way of failing.
template <class Action>
bool guarded(dulse_error* error, Action&& action) noexcept {
    try {
        action();
        return true;
    } catch (const std::exception& fault) {
        std::snprintf(error->message, sizeof error->message, "%s", fault.what());
    } catch (...) {
        std::snprintf(error->message, sizeof error->message, "it threw something that is no std::exception");
    }
    return false;
}

}  // namespace detail

/// The host's services. A plugin may keep a copy for as long as it lives.
class Host {
public:
    explicit Host(const dulse_host& host) : host_(&host) {}

    [[nodiscard]] std::string_view version() const { return host_->version; }

    /// The amino acid of a codon under the run's genetic code: '*' for a stop, and 'X' if a base is N.
    [[nodiscard]] char translate(Base first, Base second, Base third) const {
        if (first == DULSE_N || second == DULSE_N || third == DULSE_N) return 'X';
        return host_->genetic_code[16 * first + 4 * second + third];
    }

    void warn(const std::string& message) const { host_->warn(host_->context, message.c_str()); }

    /// Calls `visit(std::string_view line)` for each line. What that throws comes back with the file and the line.
    template <class Visitor>
    void read_lines(const std::string& path, Visitor visit) const {
        const auto forward = [](void* visitor, const char* line, std::size_t length, std::int64_t, dulse_error* error) {
            return detail::guarded(error, [&] { (*static_cast<Visitor*>(visitor))(std::string_view(line, length)); });
        };
        dulse_error error{};
        if (!host_->read_lines(host_->context, path.c_str(), forward, &visit, &error)) {
            throw std::runtime_error(error.message);
        }
    }

    /// The path to write in place of `path`. The host moves the file there once the run has succeeded.
    [[nodiscard]] std::string stage_file(const std::string& path) const {
        dulse_error error{};
        const char* staged = host_->stage_file(host_->context, path.c_str(), &error);
        if (staged == nullptr) throw std::runtime_error(error.message);
        return staged;
    }

    /// Calls `task(index)` for each index below `count`, on the run's threads. What one throws is thrown here.
    template <class Task>
    void run_tasks(std::size_t count, Task task) const {
        std::vector<std::exception_ptr> faults(count);
        auto attempt = [&](std::size_t index) {
            try {
                task(index);
            } catch (...) {
                faults[index] = std::current_exception();
            }
        };
        const dulse_task forward = [](void* data, std::size_t index) {
            (*static_cast<decltype(attempt)*>(data))(index);
        };
        if (host_->size > offsetof(dulse_host, run_tasks) && host_->run_tasks != nullptr) {
            host_->run_tasks(host_->context, count, forward, &attempt);
        } else {
            for (std::size_t index = 0; index < count; ++index) attempt(index);
        }
        for (const std::exception_ptr& fault : faults) {
            if (fault) std::rethrow_exception(fault);
        }
    }

private:
    const dulse_host* host_;
};

/// What a plugin is made from: its parameters' values by name, and the host. Valid only in the constructor.
class Setup {
public:
    Setup(const dulse_host& host, std::span<const Parameter> parameters, const dulse_value* values)
        : host_(host), parameters_(parameters), values_(values) {}

    [[nodiscard]] Host host() const { return host_; }
    [[nodiscard]] bool boolean(std::string_view name) const { return value(name).integer != 0; }
    [[nodiscard]] std::int64_t integer(std::string_view name) const { return value(name).integer; }
    [[nodiscard]] double real(std::string_view name) const { return value(name).real; }
    [[nodiscard]] std::string text(std::string_view name) const { return value(name).text; }
    [[nodiscard]] Rational rational(std::string_view name) const {
        return {value(name).integer, value(name).denominator};
    }

private:
    [[nodiscard]] const dulse_value& value(std::string_view name) const {
        for (std::size_t index = 0; index < parameters_.size(); ++index) {
            if (parameters_[index].name == name) return values_[index];
        }
        throw std::logic_error("it asks for the parameter \"" + std::string(name) + "\", which it does not declare");
    }

    Host host_;
    std::span<const Parameter> parameters_;
    const dulse_value* values_;
};

namespace detail {

template <class Plugin>
constexpr std::span<const Parameter> parameters_of() {
    if constexpr (requires { Plugin::parameters; }) {
        return Plugin::parameters;
    } else {
        return {};
    }
}

template <class Plugin>
bool create(const dulse_host* host, const dulse_value* values, void** instance, dulse_error* error) {
    return guarded(error, [&] {
        if constexpr (std::is_constructible_v<Plugin, const Setup&>) {
            *instance = new Plugin(Setup(*host, parameters_of<Plugin>(), values));
        } else {
            *instance = new Plugin();
        }
    });
}

/// A descriptor that still lacks the calls of its kind.
template <class Plugin>
constexpr dulse_descriptor describe(std::int32_t kind) {
    dulse_descriptor descriptor{};
    descriptor.size = sizeof descriptor;
    descriptor.kind = kind;
    descriptor.name = Plugin::name;
    descriptor.summary = Plugin::summary;
    descriptor.parameters = parameters_of<Plugin>().data();
    descriptor.parameter_count = parameters_of<Plugin>().size();
    descriptor.create = create<Plugin>;
    descriptor.destroy = [](void* instance) { delete static_cast<Plugin*>(instance); };
    return descriptor;
}

}  // namespace detail
}  // namespace dulse::sdk

/// Defines the library's entry point, as in `DULSE_EXPORT(dulse::sdk::scorer<Mine>(), dulse::sdk::filter<Other>())`.
#define DULSE_EXPORT(...)                                                                                           \
    extern "C" const dulse_library* dulse_plugin_entry(void) {                                                      \
        static const dulse_descriptor* const descriptors[] = {__VA_ARGS__};                                         \
        static const dulse_library library{sizeof library, DULSE_ABI_VERSION, descriptors, std::size(descriptors)}; \
        return &library;                                                                                            \
    }
