// What each command does once its words have been parsed. Only command_line.cpp sees the parser.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <dulse/host/pipeline/configuration.hpp>
#include <dulse/host/run/run.hpp>

namespace dulse::cli {

/// Parses the command line and acts on it. Failures are thrown.
void run_command(int argument_count, const char* const* arguments);

struct AnnotateOptions {
    std::vector<std::string> outputs;
    std::string shard;  ///< "I/N", or empty.
    host::Verbosity verbosity = host::Verbosity::normal;
    bool print_pipeline = false;
    bool check = false;
};

void annotate(host::Configuration configuration, const AnnotateOptions& options);

struct ChainOptions {
    std::string max_memory = "1GiB";
    bool verbose = false;
};

void chain(const host::Pipeline& pipeline, const ChainOptions& options);

void list_plugins(const std::vector<std::string>& folders);
void describe_plugin(const std::string& name, const std::vector<std::string>& folders);

/// Each assignment is "PARAMETER=VALUE". It throws if the library has a fault.
void check_plugin(const std::string& file, const std::vector<std::string>& assignments, unsigned seconds_allowed);

/// Writes a project into a new folder `name` of the working directory.
void new_plugin(const std::string& kind, const std::string& name);

}  // namespace dulse::cli
