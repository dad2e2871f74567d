#include "model_file.hpp"

#include <cerrno>
#include <cstring>
#include <fstream>
#include <utility>

#include "../common/fields.hpp"

namespace dulse::filters {
namespace {

constexpr std::int64_t largest_value = 100'000;

void check_header(const std::vector<std::string_view>& fields, const ModelFormat& format) {
    if (fields.size() != 2 || fields[0] != format.name) {
        throw std::runtime_error("this is not a " + format.noun + " that Dulse saved");
    }
    if (plugins::to_integer(fields[1]) != format.version) {
        throw std::runtime_error("this " + format.noun + " has version " + std::string(fields[1]) +
                                 "; it needs a later Dulse");
    }
}

void read_line(const std::vector<std::string_view>& fields, const ModelLine& line) {
    if (fields[0] != line.label || fields.size() != 1 + line.values.size()) {
        throw std::runtime_error("expected \"" + std::string(line.label) + "\" and " +
                                 std::to_string(line.values.size()) + " numbers");
    }
    for (std::size_t index = 0; index < line.values.size(); ++index) {
        const std::int64_t value = plugins::to_integer(fields[1 + index]);
        if (value < -largest_value || value > largest_value) {
            throw std::runtime_error(std::to_string(value) + " is too large for a score");
        }
        line.values[index] = static_cast<float>(value) / units_per_bit;
    }
}

}  // namespace

void ModelFormat::load(const std::string& path, std::span<const ModelLine> lines, const sdk::Host& host) const {
    bool has_header = false;
    auto next = lines.begin();
    plugins::read_fields(host, path, [&](const std::vector<std::string_view>& fields) {
        if (!std::exchange(has_header, true)) return check_header(fields, *this);
        if (next == lines.end()) throw std::runtime_error("the " + noun + " goes on past its end");
        read_line(fields, *next++);
    });
    if (next != lines.end()) throw std::runtime_error(path + ": the " + noun + " is cut short");
}

void ModelFormat::save(const std::string& path, std::span<const ModelLine> lines, const sdk::Host& host) const {
    std::string text = name + ' ' + std::to_string(version) + '\n';
    for (const ModelLine& line : lines) {
        text += line.label;
        for (const float value : line.values) text += ' ' + std::to_string(std::lround(value * units_per_bit));
        text += '\n';
    }
    std::ofstream file(host.stage_file(path), std::ios::binary);
    file << text;
    file.close();
    if (!file) throw std::runtime_error(path + ": the " + noun + " could not be written: " + std::strerror(errno));
}

}  // namespace dulse::filters
