#include <cerrno>
#include <cstdio>
#include <cstring>
#include <exception>
#include <new>

#include <dulse/cli/commands/commands.hpp>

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
    for (const auto add : {add_predict, add_lift, add_annotate, add_merge, add_chain, add_plugins}) add(program);
}

int fail(const char* message, int status) {
    std::fprintf(stderr, "dulse: %s\n", message);
    return status;
}

}  // namespace

int main(int argument_count, char** arguments) {
    try {
        dulse::cli::run_command(help(), add_commands, argument_count, arguments);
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
