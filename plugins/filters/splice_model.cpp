// The file has a `donor` or `acceptor` line for each place of the signal, and one `lengths` line.
#include "splice_model.hpp"

#include "model_file.hpp"

namespace dulse::filters {
namespace {

ModelFormat format() { return {"dulse-splice-model", "splice model"}; }

std::vector<ModelLine> lines_of(SpliceModel& model) {
    std::vector<ModelLine> lines;
    lines.reserve(model.donor.places.size() + model.acceptor.places.size() + 1);
    for (SignalModel::Place& place : model.donor.places) lines.push_back({"donor", place});
    for (SignalModel::Place& place : model.acceptor.places) lines.push_back({"acceptor", place});
    lines.push_back({"lengths", model.lengths.steps});
    return lines;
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
    format().load(path, lines_of(model), host);
    return model;
}

void SpliceModel::save(const std::string& path, const sdk::Host& host) const {
    SpliceModel copy = *this;
    format().save(path, lines_of(copy), host);
}

}  // namespace dulse::filters
