#include "network.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "lessons.hpp"
#include "optimizer.hpp"
#include "tuning.hpp"

namespace dulse::network {
namespace {

constexpr float most_weight = 90;  // that a file can hold

filters::ModelFormat format() { return {"dulse-network", "network"}; }

Floats first_weights(Random& random) {
    const Layout& net = layout();
    Floats weights(net.size);
    for (const Part& part : net.parts) {
        for (float& weight : part.in(weights)) {
            weight = part.spread * static_cast<float>(std::numbers::sqrt3 * (2 * uniform(random) - 1));
        }
    }
    // Gates start nearly shut, each to its own degree, so that some memories are long from the first.
    for (const Block& block : net.blocks) {
        if (!block.remembers) continue;
        for (float& bias : block.in.bias.in(weights).first(block.out.matrix.rows))
            bias = static_cast<float>(-3 * uniform(random));
    }
    std::ranges::fill(net.verdict.bias.in(weights), -5.0F);
    return weights;
}

/// One task of each step. It has its own numbers and sums, so that it does not matter which thread runs it.
struct Pupil {
    void study(const Syllabus& syllabus, const Motifs& motifs, const Floats& weights, const Floats& turned,
               Floats& slopes) {
        for (int count = 0; count < lessons_per_task; ++count) {
            syllabus.draw(random, lesson);
            lesson.mutate(mutation_share, motifs, random);
            reading.read(lesson.bases, Reading::margin, lesson_length, motifs);
            pass.forward(reading, weights);
            lesson.mark(reading, pass, answers);
            pass.backward(reading, turned, slopes);
        }
    }

    Random random;
    double mutation_share = 0;
    Lesson lesson;
    Reading reading;
    Pass pass{Pass::Purpose::learning};
    Answers answers{};
};

}  // namespace

void Network::train(std::span<const sdk::Window> windows, double effort) {
    const Syllabus syllabus(windows);
    if (effort <= 0 || syllabus.coding_bases() < least_coding_bases) return;
    const auto window_bases = static_cast<double>(syllabus.bases());
    const double readings = std::min(most_readings, most_lesson_bases / window_bases);
    const double bases = effort * readings * window_bases;
    const auto steps = static_cast<int>(std::ceil(bases / (lesson_tasks * lessons_per_task * lesson_length)));
    Random random(++rounds_);
    if (!is_trained()) weights_ = first_weights(random);
    std::vector<Pupil> pupils;
    while (pupils.size() < lesson_tasks) pupils.push_back({Random(random()), readings * mutations_per_reading});
    std::vector<Floats> slopes(pupils.size(), Floats(weights_.size()));
    Optimizer optimizer(weights_);
    for (int step = 0; step < steps; ++step) {
        host_.run_tasks(pupils.size(), [&](std::size_t task) {
            pupils[task].study(syllabus, motifs_, weights_, optimizer.turned(), slopes[task]);
        });
        const float done = (static_cast<float>(step) + 0.5F) / static_cast<float>(steps);
        optimizer.step(slopes, std::min(done / warm_up_share, 1 - done), host_);
    }
    // Rounded as in a file, so that a saved network gives what this one does.
    for (float& weight : weights_) {
        weight =
            std::round(std::clamp(weight, -most_weight, most_weight) * filters::units_per_bit) / filters::units_per_bit;
    }
    for (int output = 0; output < outputs; ++output) {
        std::array<std::int64_t, 2> counts{1, 1};
        for (const Pupil& pupil : pupils)
            counts = {counts[0] + pupil.answers[output][0], counts[1] + pupil.answers[output][1]};
        usual_bits_[output] = filters::to_bits(static_cast<double>(counts[1]) / static_cast<double>(counts[0]));
    }
}

void Network::weigh(std::span<const sdk::Base> bases, float factor, const sdk::BaseWeights& weights) const {
    const std::array arrays{weights.donors, weights.acceptors, weights.starts,
                            weights.stops,  weights.codons,    weights.introns};
    Reading reading;
    Pass pass(Pass::Purpose::scoring);
    const auto bits = [&](int output, int index) {
        return factor * std::clamp(std::numbers::log2e_v<float> * pass.odds(output, index) - usual_bits_[output],
                                   -most_bits, most_bits);
    };
    const std::int64_t size = std::ssize(bases);
    for (std::int64_t begin = 0; begin < size; begin += piece_length) {
        const std::int64_t end = std::min(begin + piece_length, size);
        const std::int64_t first = std::max<std::int64_t>(begin - piece_flank, 0);
        const std::int64_t length = (std::min(end + piece_flank, size) - first + row_bases - 1) / row_bases * row_bases;
        reading.read(bases, first, static_cast<int>(length), motifs_);
        pass.forward(reading, weights_);
        for (int kind = 0; kind < site_kinds; ++kind) {
            for (int index = 0; const std::int32_t position : reading.sites(kind)) {
                const std::int64_t at = first + position + (kind == acceptor ? 2 : 0);
                if (at >= begin && at < end) arrays[kind][at] += bits(kind, index);
                ++index;
            }
        }
        for (std::int64_t at = begin; at < end; ++at) {
            for (const Output output : {codon, intron}) arrays[output][at] += bits(output, reading.slots()[at - first]);
        }
    }
}

std::vector<filters::ModelLine> Network::lines() {
    std::vector<filters::ModelLine> all{{"usual", usual_bits_}};
    for (const Part& part : layout().parts) all.push_back({part.name, part.in(weights_)});
    return all;
}

// A network that has learnt nothing is saved as zeros.

void Network::load(const std::string& path) {
    weights_.resize(layout().size);
    format().load(path, lines(), host_);
    if (std::ranges::count(weights_, 0.0F) == std::ssize(weights_)) weights_.clear();
}

void Network::save(const std::string& path) const {
    Network copy = *this;
    copy.weights_.resize(layout().size);
    format().save(path, copy.lines(), host_);
}

}  // namespace dulse::network
