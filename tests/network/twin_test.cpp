// The network's passes against its plain definition in doubles, and its slopes against that one's differences.
#include <cmath>
#include <map>

#include <boost/test/unit_test.hpp>

#include <core/targets.hpp>

#include "fixtures.hpp"
#include "lessons.hpp"
#include "tuning.hpp"

namespace {

using namespace dulse::network;
using Row = std::vector<double>;
using Table = std::vector<Row>;
using Odds = std::array<Row, outputs>;

/// Enough rows for whole tiles of a product and for each remainder.
constexpr int length = 11 * row_bases;

Row sum(Row one, const Row& other) {
    for (std::size_t index = 0; index < one.size(); ++index) one[index] += other[index];
    return one;
}

Row rectified(Row row) {
    for (double& value : row) value = std::max(value, 0.0);
    return row;
}

struct Twin {
    [[nodiscard]] Row look_up(const Tables& tables, int position) const {
        Row total(features);
        for (int table = 0; table < tables.count; ++table) {
            const std::string word = letters(position + tables.first + 3 * table, 3);
            std::size_t number = 0;
            for (const char letter : word) number = 4 * number + std::string("ACGTN").find(letter);
            if (word.find('N') != std::string::npos) number = word_count - 1;
            const double* row = &weights[tables.part.offset + (std::size_t{word_count} * table + number) * features];
            total = sum(total, Row(row, row + features));
        }
        return total;
    }

    [[nodiscard]] Table through(const Dense& layer, const Table& input) const {
        const double* const bias = &weights[layer.bias.offset];
        Table output(input.size(), Row(bias, bias + layer.bias.columns));
        for (int row = 0; row < std::ssize(input); ++row) {
            for (int tap = 0; tap < layer.matrix.taps; ++tap) {
                const int from = row + tap - layer.matrix.taps / 2;
                if (from < 0 || from >= std::ssize(input)) continue;
                const double* weight = &weights[layer.matrix.offset + tap * input[from].size() * layer.matrix.columns];
                double* const sums = output[row].data();
                for (const double value : input[from]) {
                    for (int column = 0; column < layer.matrix.columns; ++column) sums[column] += value * *weight++;
                }
            }
        }
        return output;
    }

    static Table remembered(const Table& input) {
        const std::size_t channels = input.front().size() / 2;
        Table states(input.size(), Row(channels));
        for (std::size_t channel = 0; channel < channels; ++channel) {
            double state = 0;
            for (std::size_t step = 0; step < input.size(); ++step) {
                const std::size_t row = channel < channels / 2 ? step : input.size() - 1 - step;
                const double gate = (1 + input[row][channel] / std::hypot(1, input[row][channel])) / 2;
                states[row][channel] = state = (1 - gate) * state + gate * input[row][channels + channel];
            }
        }
        return states;
    }

    [[nodiscard]] std::string letters(int begin, int count) const {
        std::string text;
        for (int at = begin; at < begin + count; ++at) text += at < 0 || at >= length ? 'N' : "ACGTN"[bases[at]];
        return text;
    }

    [[nodiscard]] int kind_at(int position) const {
        static const std::map<std::string, int> kinds{{"GT", donor}, {"GC", donor}, {"AG", acceptor}, {"ATG", start},
                                                      {"TAA", stop}, {"TAG", stop}, {"TGA", stop}};
        const std::string word = letters(position, 3);
        for (const auto& [motif, kind] : kinds) {
            if (word.starts_with(motif) && !word.ends_with('N')) return kind;
        }
        return site_kinds;
    }

    [[nodiscard]] Odds odds() const {
        const Layout& net = layout();
        Table pooled(length / row_bases, Row(std::size_t{3} * features));
        const auto pool = [&](int position, const Row& row) {
            for (int column = position % 3 * features; const double value : rectified(row)) {
                pooled[position / row_bases][column++] += value;
            }
        };
        for (int position = 0; position < length; ++position) {
            pool(position, look_up(net.bases, position));
            const int kind = kind_at(position);
            if (kind < site_kinds) pool(position, look_up(net.sites[kind], position));
        }
        Table trunk = through(net.down, pooled);
        for (const Block& block : net.blocks) {
            Table hidden = through(block.in, trunk);
            if (block.remembers) hidden = remembered(hidden);
            if (!block.remembers) std::ranges::transform(hidden, hidden.begin(), rectified);
            std::ranges::transform(trunk, through(block.out, hidden), trunk.begin(), sum);
        }
        const Table returned = through(net.up, trunk);
        Odds all;
        for (int position = 0; position < length; ++position) {
            const double* const slot = &returned[position / row_bases][std::size_t{features} * (position % 3)];
            if (position % row_bases < 3) {
                all[codon].push_back(slot[0]);
                all[intron].push_back(slot[1]);
            }
            const int kind = kind_at(position);
            if (kind == site_kinds) continue;
            const Row joined = rectified(sum(look_up(net.sites[kind], position), Row(slot, slot + features)));
            all[kind].push_back(through(net.verdict, {joined})[0][kind]);
        }
        return all;
    }

    std::vector<std::uint8_t> bases;
    Row weights;
};

struct Trial {
    explicit Trial(int seed) : random(seed), weights(layout().size) {
        for (int at = 0; at < length; ++at) twin.bases.push_back(at == 40 ? DULSE_N + 0 : random() % 4);
        std::ranges::copy(std::array{DULSE_A, DULSE_T, DULSE_G, DULSE_A}, twin.bases.begin() + 70);
        for (const Part& part : layout().parts) {
            for (float& weight : part.in(weights)) weight = static_cast<float>(noise() * (part.spread + 0.02));
        }
        twin.weights.assign(weights.begin(), weights.end());
        reading.read(twin.bases, 0, length, find_motifs(dulse::test::TestHost().get()));
    }

    double noise() { return 2 * uniform(random) - 1; }

    Random random;
    Floats weights;
    Twin twin;
    Reading reading;
};

}  // namespace

BOOST_AUTO_TEST_CASE(the_odds_are_those_of_the_definition) {
    const Trial trial(1);
    const Odds expected = trial.twin.odds();
    dulse::core::test::on_every_target([&] {
        for (const Pass::Purpose purpose : {Pass::Purpose::scoring, Pass::Purpose::learning}) {
            Pass pass(purpose);
            pass.forward(Trial(2).reading, trial.weights);  // What an earlier piece leaves must not matter.
            pass.forward(trial.reading, trial.weights);
            for (int output = 0; output < outputs; ++output) {
                BOOST_REQUIRE(!expected[output].empty());
                if (output < site_kinds) BOOST_REQUIRE(trial.reading.sites(output).size() == expected[output].size());
                for (int index = 0; const double odds : expected[output]) {
                    BOOST_TEST(std::abs(pass.odds(output, index++) - odds) < 1e-4);
                }
            }
        }
    });
}

BOOST_AUTO_TEST_CASE(the_slopes_are_the_differences_of_the_definition) {
    Trial trial(3);
    // The loss is a random sum of the odds, and each part of the weights is moved in a random direction.
    const Odds before = trial.twin.odds();
    Odds factors = before;
    for (Row& row : factors) std::ranges::generate(row, [&] { return trial.noise(); });
    Row direction(trial.weights.size());
    std::ranges::generate(direction, [&] { return trial.noise(); });
    Row differences;
    Floats turned(trial.weights.size());
    for (const Part& part : layout().parts) {
        constexpr double step = 1e-8;
        Twin moved = trial.twin;
        for (std::size_t at = part.offset; at < part.offset + part.size(); ++at)
            moved.weights[at] += step * direction[at];
        const Odds after = moved.odds();
        double& difference = differences.emplace_back();
        for (int output = 0; output < outputs; ++output) {
            for (std::size_t index = 0; index < after[output].size(); ++index) {
                difference += factors[output][index] * (after[output][index] - before[output][index]) / step;
            }
        }
        if (part.kind == Part::matrix) turn(part, trial.weights, turned);
    }
    dulse::core::test::on_every_target([&] {
        Pass pass(Pass::Purpose::learning);
        pass.forward(trial.reading, trial.weights);
        for (int output = 0; output < outputs; ++output) {
            for (int index = 0; const double factor : factors[output])
                pass.slope(output, index++) = static_cast<float>(factor);
        }
        Floats slopes(trial.weights.size());
        pass.backward(trial.reading, turned, slopes);
        for (std::size_t index = 0; const Part& part : layout().parts) {
            double slope = 0;
            for (std::size_t at = part.offset; at < part.offset + part.size(); ++at)
                slope += slopes[at] * direction[at];
            const double difference = differences[index++];
            BOOST_TEST(difference != 0, part.name);
            BOOST_TEST(std::abs(slope - difference) < 1e-3 * (1 + std::abs(difference)),
                       part.name << ": " << slope << " against " << difference);
        }
    });
}
