#include <dulse/genes/votes/support.hpp>

#include <cmath>

#include <dulse/genes/votes/tuning.hpp>

namespace dulse::genes::decoding {

double damp(double votes) { return votes > Support::none ? std::log2(1 + vote_scale * votes) : 0; }

Support Support::of(const Vote& vote, double weight, double identity) {
    Support support;
    if (vote.voter != Voter::homolog) {
        support.amounts[vote.voter == Voter::transcript ? transcribed : predicted] = weight;
        return support;
    }
    const double square = identity * identity;
    support.amounts[related] = weight * square;
    support.amounts[close] = weight * square * square * square * square;
    if (vote.is_whole()) {
        support.amounts[whole] = weight * square * vote.identity;
        support.amounts[own] = weight * std::pow(vote.identity, own_identity_power);
    }
    return support;
}

Support Support::damped() const {
    Support support = *this;
    for (double& amount : support.amounts) amount = damp(amount);
    return support;
}

}  // namespace dulse::genes::decoding
