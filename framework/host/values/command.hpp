#pragma once

#include <cstdint>
#include <string>

#include <dulse/sdk/plugin.h>

namespace dulse::host {

/// The four last stages of the one pipeline. Shards store the numbers.
enum class Command : std::uint8_t {
    annotate = DULSE_COMMAND_ANNOTATE,
    predict = DULSE_COMMAND_PREDICT,
    lift = DULSE_COMMAND_LIFT,
    finish = DULSE_COMMAND_FINISH,
};

[[nodiscard]] inline std::string name_of(Command command) {
    if (command == Command::annotate) return "annotate";
    if (command == Command::finish) return "finish";
    return command == Command::predict ? "predict" : "lift";
}

}  // namespace dulse::host
