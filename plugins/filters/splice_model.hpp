// All that the splice-signal filter knows, and the file that keeps it.
#pragma once

#include <string>

#include "length_model.hpp"
#include "signal_model.hpp"

namespace dulse::filters {

struct SpliceModel {
    SignalModel donor;
    SignalModel acceptor;
    LengthModel lengths;

    /// With no examples, this is the shipped model.
    [[nodiscard]] static SpliceModel train(std::span<const sdk::Example> examples);

    [[nodiscard]] static SpliceModel load(const std::string& path, const sdk::Host& host);
    void save(const std::string& path, const sdk::Host& host) const;
};

}  // namespace dulse::filters
