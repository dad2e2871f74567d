#include <malloc.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <mutex>
#include <new>
#include <string_view>

#include <dulse/cli/commands/commands.hpp>
#include <dulse/host/output/staged_files.hpp>
#include <dulse/io/text/error.hpp>
#include <dulse/io/text/printable.hpp>

namespace {

dulse::cli::Help help() {
    return {"dulse", "Dulse annotates the genes of a genome.",
            "  dulse predict --genome genome.fa --proteins relatives.faa --bam rnaseq.bam -o genes.gff3\n"
            "  dulse lift --genome new.fa --reference old.fa --reference-genes old.gff3 -o new.gff3\n"
            "  dulse annotate --genome genome.fa --queries related-cds.fa -o alignments.gff3\n"
            "  dulse predict --help"};
}

void add_commands(dulse::cli::Words& program) {
    using namespace dulse::cli;
    for (const auto add : {add_predict, add_lift, add_annotate, add_mask, add_finish, add_compare, add_merge, add_fit,
                           add_chain, add_plugins})
        add(program);
}

/// The stages make and drop arrays of megabytes for each stretch of genome. By default glibc hands each back to the
/// system, and the next one pays for its pages again.
void keep_freed_memory() {
#ifdef __GLIBC__
    constexpr int largest_array_bytes = 32 << 20;  // The most that glibc allows.
    mallopt(M_MMAP_THRESHOLD, largest_array_bytes);
    mallopt(M_TRIM_THRESHOLD, 2 * largest_array_bytes);
#endif
}

int fail(const char* message, int status) {
    std::fprintf(stderr, "dulse: %s\n", message);
    return status;
}

/// Tells the user of the exception in flight, and gives the exit status.
int report_failure() {
    constexpr const char* out_of_memory = "out of memory; allow more, or lower --threads or batch_memory";
    try {
        throw;
    } catch (const std::bad_alloc&) {
        return fail(out_of_memory, 1);
    } catch (const dulse::io::InputError& fault) {
        // A path may hold any character.
        return fail(dulse::io::printable(fault.what()).c_str(), 1);
    } catch (const std::exception& fault) {
        // A plugin's exceptions cross the ABI as text, and oneTBB has no type for a thread that cannot start.
        const std::string_view message = fault.what();
        if (message.ends_with(std::bad_alloc().what())) return fail(out_of_memory, 1);
        if (message.starts_with("pthread_create")) {
            return fail("cannot start a thread within the limits on memory and processes; use fewer --threads", 1);
        }
        return fail(fault.what(), dynamic_cast<const dulse::host::UsageError*>(&fault) != nullptr ? 2 : 1);
    } catch (...) {
        return fail("a plugin let an exception escape", 1);
    }
}

/// oneTBB's threads start one another, where no handler of ours can catch a failure.
[[noreturn]] void end_on_stray_exception() {
    if (!std::current_exception()) std::abort();
    static std::mutex first_to_fail;
    first_to_fail.lock();
    dulse::host::remove_drafts();
    std::_Exit(report_failure());
}

}  // namespace

int main(int argument_count, char** arguments) {
    keep_freed_memory();
    std::set_terminate(end_on_stray_exception);
    try {
        dulse::cli::run_command(help(), add_commands, argument_count, arguments);
        if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
            throw std::runtime_error(std::string("cannot write to standard output: ") + std::strerror(errno));
        }
        return 0;
    } catch (...) {
        return report_failure();
    }
}
