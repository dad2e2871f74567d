#include <dulse/core/seaweed/concatenation.hpp>
#include <dulse/core/seaweed/text_comber.hpp>
#include <dulse/core/seaweed/vector_product.hpp>

namespace dulse::core {

ImplicitMatrix::ImplicitMatrix(Symbols text, const ScoreTable& query) {
    TextComber comber(text, query);
    *this = comber.append(comber.identity(), {0, static_cast<Position>(text.size())});
}

ImplicitMatrix::ImplicitMatrix(Scale scale, Position text_length, std::vector<std::uint32_t> seaweeds)
    : scale_(scale), text_length_(text_length), seaweeds_(std::move(seaweeds)) {}

ImplicitMatrix ImplicitMatrix::followed_by(const ImplicitMatrix& next) const {
    if (scale_ != next.scale_) throw std::invalid_argument("the two matrices are against different queries");
    if (seaweeds_.size() + next.seaweeds_.size() > std::numeric_limits<Position>::max()) {
        throw ProblemTooLarge("the two matrices have more than 2^31 seaweeds");
    }
    return {scale_, text_length_ + next.text_length_,
            concatenate(seaweeds_, next.seaweeds_, scale_.blow_up * scale_.query_length)};
}

std::vector<Score> ImplicitMatrix::extend(std::span<const Score> scores) const {
    if (scores.size() != static_cast<std::size_t>(query_length()) + 1) {
        throw std::invalid_argument("the vector must have a score for each query position");
    }
    const auto side = static_cast<Seaweed>(scale_.blow_up * text_length_);
    std::vector<Seaweed> origins(seaweeds_.begin(), seaweeds_.end() - side);
    for (Seaweed& origin : origins) origin = origin < side ? 0 : origin - side + 1;
    std::vector<Score> normalised(scores.begin(), scores.end());
    for (Position at = 0; at <= query_length(); ++at) normalised[at] += scale_.insertion * at;

    std::vector<Score> product;
    VectorProduct().multiply(normalised, {0, origins}, {scale_.blow_up, scale_.unit}, {0, query_length()}, product);
    for (Position at = 0; at <= query_length(); ++at) {
        product[at] -= scale_.insertion * at + scale_.deletion * text_length_;
    }
    return product;
}

}  // namespace dulse::core
