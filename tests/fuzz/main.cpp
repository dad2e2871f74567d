// Runs the target that DULSE_FUZZ_TARGET names.
#include <cstdint>
#include <cstdlib>

#include <dulse/host/pipeline/pipeline.hpp>
#include <dulse/io/text/error.hpp>

#include "targets.hpp"

namespace {

using namespace dulse;

auto chosen_target() {
    fuzz::Targets targets = fuzz::io_targets();
    targets.merge(fuzz::genes_targets());
    targets.merge(fuzz::host_targets());
    const char* const name = std::getenv("DULSE_FUZZ_TARGET");
    const auto found = targets.find(name != nullptr ? name : "");
    if (found == targets.end()) throw std::invalid_argument("DULSE_FUZZ_TARGET names no target; use scripts/fuzz");
    return found->second;
}

void check_refusal(std::string_view message) {
    fuzz::require(!message.empty() && message.find('\n') == std::string_view::npos, "a refusal is one line");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    static const auto target = chosen_target();
    try {
        target({reinterpret_cast<const char*>(bytes), size});
    } catch (const io::InputError& error) {
        check_refusal(error.what());
    } catch (const host::UsageError& error) {
        check_refusal(error.what());
    }
    return 0;
}
