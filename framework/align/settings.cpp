#include <dulse/align/settings.hpp>

#include <algorithm>

namespace dulse::align {

std::string seed_fault(const std::string& pattern) {
    if (pattern.find_first_not_of("01") != std::string::npos) return "a seed is made of 1s and 0s";
    if (pattern.size() > 32) return "a seed is at most 32 positions long";
    if (std::ranges::count(pattern, '1') < 8) return "a seed needs at least eight 1s";
    if (!std::equal(pattern.begin(), pattern.end(), pattern.rbegin())) {
        return "a seed must read the same backwards, so that it serves both strands";
    }
    return {};
}

std::string translated_seed_fault(const std::string& pattern) {
    if (pattern.find_first_not_of("01") != std::string::npos) return "a seed is made of 1s and 0s";
    if (pattern.size() > 8) return "a translated seed is at most 8 positions long";
    if (std::ranges::count(pattern, '1') < 4) return "a translated seed needs at least four 1s";
    return {};
}

}  // namespace dulse::align
