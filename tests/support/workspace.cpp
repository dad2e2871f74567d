#include "support/workspace.hpp"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>

#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

namespace dulse::test {

Workspace::Workspace(std::string_view sample) {
    std::filesystem::copy(std::filesystem::path(DULSE_SOURCE_DIRECTORY) / "samples" / sample, path());
    std::filesystem::create_directory(*this / "tmp");
}

Workspace::Reply Workspace::attempt(const std::string& commands) const {
    const Scratch streams;
    const std::string script = fmt::format(
        "set -e -o pipefail; cd \"$1\"; exec < /dev/null > \"$2/output\" 2> \"$2/errors\"; SOURCE=$3 BUILD=$4\n"
        "export PATH=$BUILD/bin:$PATH TMPDIR=$PWD/tmp DULSE_PLUGIN_PATH=$BUILD/tests/checked\n{}\nexit",
        commands);
    const pid_t child = fork();
    if (child == 0) {
        execlp("bash", "bash", "-c", script.c_str(), "bash", path().c_str(), streams.path().c_str(),
               DULSE_SOURCE_DIRECTORY, DULSE_BUILD_DIRECTORY, nullptr);
        _exit(127);
    }
    int status = 0;
    rusage usage{};
    BOOST_TEST_REQUIRE(wait4(child, &status, 0, &usage) == child);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_file(streams / "output"),
            read_file(streams / "errors"), usage.ru_maxrss / 1024};
}

Workspace::Reply Workspace::run(const std::string& commands) const {
    Reply reply = attempt(commands);
    BOOST_TEST_REQUIRE(reply.status == 0, commands << "\nfailed:\n" << reply.errors << reply.output.substr(0, 2000));
    return reply;
}

void Workspace::check_refusal(const std::string& commands, int status, std::string_view words) const {
    const std::string before = listing();
    const Reply reply = attempt(commands);
    BOOST_TEST_CONTEXT(commands << "\nsaid: " << reply.errors) {
        BOOST_TEST(reply.status == status);
        BOOST_TEST(reply.errors.starts_with("dulse: "));
        BOOST_TEST(has(reply.errors, words), "it lacks: " << words);
        BOOST_TEST(std::ranges::count(reply.errors, '\n') == 1);
        BOOST_TEST(reply.output == "");
        BOOST_TEST(listing() == before);
    }
}

void Workspace::make_proteins() const {
    run("gffread -y proteins.faa -g reference.fa reference.gff3; rm reference.fa.fai");
}

void Workspace::make_long_reads() const {
    run(R"(awk -v RS='>' 'NR > 1 && NR <= 21 {
            name = $1; sub(/[^\n]*\n/, ""); gsub(/\n/, ""); qualities = $0; gsub(/./, "I", qualities)
            for (copy = 1; copy <= 3; ++copy) printf "@%s.%d\n%s\n+\n%s\n", name, copy, $0, qualities
        }' queries.fa > long.fq)");
}

std::string Workspace::listing() const { return run("find . ! -type d -printf '%p %s\\n' -o -print | sort").output; }

std::string every_format(std::string_view folder) {
    std::string flags;
    for (const char* format :
         {"gff3", "gff3.gz", "gtf", "bed.gz", "sam", "bam", "paf", "faa", "fna", "tsv", "jsonl", "html"}) {
        flags += fmt::format(" -o {}/genes.{}", folder, format);
    }
    return flags;
}

}  // namespace dulse::test
