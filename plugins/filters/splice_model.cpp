// The file is text. Its first line gives the format and its version; each further one has a label and numbers in
// 1024ths of a bit: a `donor` or `acceptor` line for each place of the signal, and one `lengths` line.
#include "splice_model.hpp"

#include <cmath>
#include <fstream>
#include <utility>

#include "../common/fields.hpp"

namespace dulse::filters {
namespace {

constexpr std::string_view format_name = "dulse-splice-model";
constexpr int format_version = 1;
constexpr float unit = 1024;

struct Line {
    std::string_view label;
    std::span<float> values;
};

std::vector<Line> lines_of(SpliceModel& model) {
    std::vector<Line> lines;
    lines.reserve(model.donor.places.size() + model.acceptor.places.size() + 1);
    for (SignalModel::Place& place : model.donor.places) lines.push_back({"donor", place});
    for (SignalModel::Place& place : model.acceptor.places) lines.push_back({"acceptor", place});
    lines.push_back({"lengths", model.lengths.steps});
    return lines;
}

void check_header(const std::vector<std::string_view>& fields) {
    if (fields.size() != 2 || fields[0] != format_name) {
        throw std::runtime_error("this is not a splice model that Dulse saved");
    }
    if (plugins::to_integer(fields[1]) != format_version) {
        throw std::runtime_error("this splice model has version " + std::string(fields[1]) +
                                 "; it needs a later Dulse");
    }
}

}  // namespace

SpliceModel SpliceModel::train(std::span<const sdk::Example> examples) {
    std::vector<const sdk::Base*> donors;
    std::vector<const sdk::Base*> acceptors;
    std::vector<std::int64_t> lengths;
    for (const sdk::Example& example : examples) {
        donors.push_back(example.around_donor);
        acceptors.push_back(example.around_acceptor);
        lengths.push_back(example.length);
    }
    return {{donor_shape(), donors}, {acceptor_shape(), acceptors}, LengthModel(lengths)};
}

SpliceModel SpliceModel::load(const std::string& path, const sdk::Host& host) {
    SpliceModel model = train({});
    const std::vector<Line> lines = lines_of(model);
    bool has_header = false;
    auto next = lines.begin();
    plugins::read_fields(host, path, [&](const std::vector<std::string_view>& fields) {
        if (!std::exchange(has_header, true)) return check_header(fields);
        if (next == lines.end()) throw std::runtime_error("the splice model goes on past its end");
        if (fields[0] != next->label || fields.size() != 1 + next->values.size()) {
            throw std::runtime_error("expected \"" + std::string(next->label) + "\" and " +
                                     std::to_string(next->values.size()) + " numbers");
        }
        for (std::size_t index = 0; index < next->values.size(); ++index) {
            const std::int64_t value = plugins::to_integer(fields[1 + index]);
            if (value < -100'000 || value > 100'000) {
                throw std::runtime_error(std::to_string(value) + " is too large for a score");
            }
            next->values[index] = static_cast<float>(value) / unit;
        }
        ++next;
    });
    if (next != lines.end()) throw std::runtime_error(path + ": the splice model is cut short");
    return model;
}

void SpliceModel::save(const std::string& path, const sdk::Host& host) const {
    SpliceModel copy = *this;
    std::string text = std::string(format_name) + ' ' + std::to_string(format_version) + '\n';
    for (const Line& line : lines_of(copy)) {
        text += line.label;
        for (const float value : line.values) text += ' ' + std::to_string(std::lround(value * unit));
        text += '\n';
    }
    std::ofstream file(host.stage_file(path), std::ios::binary);
    file << text;
    file.close();
    if (!file) throw std::runtime_error(path + ": the splice model could not be written");
}

}  // namespace dulse::filters
