#include <dulse/host/shards/shard.hpp>

#include <charconv>

namespace dulse::host {

std::optional<Shard> parse_shard(std::string_view text) {
    const auto read = [](std::string_view digits, std::int32_t& number) {
        const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
        return error == std::errc{} && end == digits.data() + digits.size();
    };
    const std::size_t slash = text.find('/');
    Shard shard;
    if (slash == std::string_view::npos) return {};
    if (!read(text.substr(0, slash), shard.number) || !read(text.substr(slash + 1), shard.count)) return {};
    if (shard.number < 1 || shard.number > shard.count || shard.count > max_shard_count) return {};
    return shard;
}

}  // namespace dulse::host
