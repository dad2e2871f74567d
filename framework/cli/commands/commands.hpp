// The commands, each in a file of its own.
#pragma once

#include <string>
#include <vector>

#include <dulse/cli/words.hpp>
#include <dulse/host/pipeline/configuration.hpp>

namespace dulse::cli {

void add_predict(Words& program);
void add_lift(Words& program);
void add_annotate(Words& program);
void add_mask(Words& program);
void add_finish(Words& program);
void add_compare(Words& program);
void add_merge(Words& program);
void add_fit(Words& program);
void add_chain(Words& program);
void add_plugins(Words& program);

// What the commands under `dulse plugins` do.

enum class Language { cpp, python };

void list_plugins(const std::vector<std::string>& folders);
void describe_plugin(const std::string& name, const std::vector<std::string>& folders);

/// Each assignment is "PARAMETER=VALUE". It throws if the library has a fault.
void check_plugin(const std::string& file, const std::vector<std::string>& assignments, unsigned seconds_allowed);

/// Writes a project into a new folder `name` of the working directory.
void new_plugin(const std::string& kind, const std::string& name, Language language);

}  // namespace dulse::cli
