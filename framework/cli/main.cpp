#include <cerrno>
#include <cstdio>
#include <cstring>
#include <exception>
#include <new>

#include <dulse/cli/commands/commands.hpp>

namespace {

int fail(const char* message, int status) {
    std::fprintf(stderr, "dulse: %s\n", message);
    return status;
}

}  // namespace

int main(int argument_count, char** arguments) {
    try {
        dulse::cli::run_command(argument_count, arguments);
        if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
            throw std::runtime_error(std::string("cannot write to standard output: ") + std::strerror(errno));
        }
        return 0;
    } catch (const dulse::host::UsageError& fault) {
        return fail(fault.what(), 2);
    } catch (const std::bad_alloc&) {
        return fail("out of memory; use fewer threads, or a smaller batch_memory", 1);
    } catch (const std::exception& fault) {
        return fail(fault.what(), 1);
    }
}
