// Dulse as it is installed, used from outside the checkout.
#include <unistd.h>

#include <sstream>

#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

using dulse::test::has;
using dulse::test::Workspace;

namespace {

/// A workspace has the tests' own GFF3 plugin on this path, which would hide the one that is installed.
const std::string own_plugins = "unset DULSE_PLUGIN_PATH\n";

/// Holds what the build tree's program makes of the sample, in `expected.gff3`.
struct Sample : Workspace {
    Sample() { run("dulse annotate pipeline.yaml -o expected.gff3; grep -q mRNA expected.gff3"); }

    void check_program(const std::string& program) const {
        run(own_plugins + program +
            " annotate pipeline.yaml -o genes.gff3 -o genes.html; cmp genes.gff3 expected.gff3");
    }
};

/// An install that has been moved since it was made.
struct Install : Sample {
    Install() { run("cmake --install $BUILD --prefix \"$PWD/first\"; mv first 'moved é'"); }

    /// With the install's program on the path, and the compiler that did not build it.
    Reply use(const std::string& commands) const {
        return run(own_plugins +
                   "export PATH=\"$PWD/moved é/bin:${PATH#*:}\" CC=clang-19 CXX=clang++-19\n"
                   "export CFLAGS='-Wall -Wextra -Werror -Wno-missing-field-initializers'; export CXXFLAGS=$CFLAGS\n"
                   "build() { cmake -S $1 -B $1/build; cmake --build $1/build; grep 'Dulse_DIR.*moved' "
                   "$1/build/CMakeCache.txt; }\n" +
                   commands);
    }
};

/// A page's `sh` blocks, and commands that write its other blocks to the file that the text before them ends with.
std::string script_of(const std::string& page) {
    std::istringstream lines(page);
    std::string script;
    std::string file;
    for (std::string line; std::getline(lines, line);) {
        if (line.ends_with("`:")) {
            line.resize(line.size() - 2);
            file = line.substr(line.rfind('`') + 1);
        }
        if (!line.starts_with("```")) continue;
        const bool is_shell = line == "```sh";
        if (!is_shell) script += fmt::format("cat > {} << 'END'\n", file);
        while (std::getline(lines, line) && line != "```") script += line + '\n';
        if (!is_shell) script += "END\n";
    }
    return script;
}

}  // namespace

BOOST_FIXTURE_TEST_CASE(a_moved_install_uses_its_own_files, Install) {
    run("ln -s 'moved é/bin/dulse' link");
    check_program("./link");
    BOOST_TEST(has(use("dulse plugins describe edit").output, "moved é/lib/dulse/plugins/edit.so"));
    use("cd moved*; echo 'intron_cost: 77' > share/dulse/config/own.yaml; echo 'scorer: lcs' >> "
        "share/dulse/config/own.yaml\n"
        "dulse annotate --preset own --print-pipeline | grep -x 'intron_cost: 77'\n"
        "test -f share/dulse/config/pipeline.schema.json; grep -q '^.TH DULSE 1 .*Dulse [0-9]' share/man/man1/dulse.1\n"
        "test -z \"$(find . -type l)\"; test -z \"$(grep -rlF -e $BUILD -e $SOURCE lib/cmake)\"");
}

BOOST_FIXTURE_TEST_CASE(the_sample_plugins_build_outside_and_change_the_result, Install) {
    use("cp -r $SOURCE/samples/{fungus,transition-scorer,pyrimidine-filter} .\n"
        "for sample in transition-scorer pyrimidine-filter; do\n"
        "    rm -rf $sample/build; build $sample; dulse plugins check $sample/build/*.so\n"
        "    dulse annotate $sample/pipeline.yaml -o $sample.gff3\n"
        "done");
    const auto count = [&](const std::string& command) { return std::stoi(run(command + " | wc -l").output); };
    const auto exons = [](const std::string& name) {
        return "<(grep -P '\\texon\\t' " + name + ".gff3 | cut -f 1,4,5 | sort)";
    };
    for (const std::string sample : {"transition-scorer", "pyrimidine-filter"}) {
        BOOST_TEST(read(sample + ".gff3") != read("expected.gff3"));
        BOOST_TEST(count("comm -12 " + exons(sample) + " " + exons("expected")) >
                   0.8 * count("cat " + exons("expected")));
    }

    // Each query has one change: a transition, then a transversion.
    write("g.fa", ">g\nACGT\n");
    write("q.fa", ">transition\nGCGT\n>transversion\nCCGT\n");
    write("e.bed", "g\t0\t4\n");
    BOOST_TEST(use("dulse chain --genome g.fa --queries q.fa --exons e.bed --scorer transition "
                   "--plugin-path transition-scorer/build")
                   .output == "transition\t7/2\t0-4\ntransversion\t2\t0-4\n");
}

BOOST_FIXTURE_TEST_CASE(new_plugins_build_pass_the_check_and_run, Install) {
    use("for kind in scorer filter output; do\n"
        "    dulse plugins new $kind my-$kind; build my-$kind; dulse plugins check my-$kind/build/my-$kind.so\n"
        "    dulse annotate my-$kind/pipeline.yaml --genome genome.fa --queries queries.fa > $kind.gff3\n"
        "done");
    BOOST_TEST(has(read("scorer.gff3"), "\tmRNA\t"));
    BOOST_TEST(has(read("filter.gff3"), "\tmRNA\t"));
    BOOST_TEST(has(read("my-output/genes.my-output"), "\tGT-AG\n"));
}

BOOST_FIXTURE_TEST_CASE(a_plugin_builds_against_the_build_tree_too, Workspace) {
    run("cmake -S $SOURCE/samples/pyrimidine-filter -B outside -DCMAKE_PREFIX_PATH=$BUILD; cmake --build outside");
    BOOST_TEST(has(run("dulse plugins list --plugin-path outside").output, "[outside/pyrimidine.so]"));
}

BOOST_FIXTURE_TEST_CASE(the_tutorial_works_as_it_is_written, Install) {
    use(script_of(dulse::test::read_file(DULSE_SOURCE_DIRECTORY "/docs/plugin-tutorial.md")));
    BOOST_TEST(has(use("dulse plugins describe edited --plugin-path edited/build").output, "Forgives A-to-I editing."));
    const std::string plain = run("dulse annotate --genome genome.fa --queries queries.fa").output;
    for (const char* file : {"edited.gff3", "fifth-g.gff3"}) {
        BOOST_TEST((has(read(file), "\tmRNA\t") && read(file) != plain), file);
    }
}

BOOST_FIXTURE_TEST_CASE(the_core_links_from_the_install, Install) {
    use("cp -r $SOURCE/samples/local-alignment .; rm -rf local-alignment/build; build local-alignment");
}

BOOST_FIXTURE_TEST_CASE(the_debian_package_declares_its_libraries_and_runs, Sample) {
    run("cpack --config $BUILD/CPackConfig.cmake -B package");
    const std::string depends = run("dpkg-deb --field package/dulse_*.deb Depends").output;
    for (const char* library : {"libc6", "libhts3", "libtbb12", "libyaml-cpp0.7"}) {
        BOOST_TEST(has(depends, library), depends);
    }

    // Only a machine that is there to be tested on gets it for real.
    const char* ci = std::getenv("CI");
    if (geteuid() == 0 && ci != nullptr && std::string_view(ci) == "true") {
        run("dpkg --install package/dulse_*.deb");
        check_program("trap 'dpkg --purge dulse' EXIT; /usr/bin/dulse");
    } else {
        run("dpkg-deb --extract package/dulse_*.deb root");
        check_program("root/usr/bin/dulse");
    }
}

BOOST_FIXTURE_TEST_CASE(the_archive_runs_anywhere_on_its_own_libraries, Sample) {
    run("mkdir 'any é'; tar -xf \"$($SOURCE/scripts/archive $BUILD .)\" -C 'any é'; ln -s any*/*/bin/dulse link");
    check_program("./link");

    const bool has_python = std::filesystem::exists(DULSE_BUILD_DIRECTORY "/lib/dulse/python/bridge.so");
    const std::string scorer = has_python ? " --set scorer=own/own.py" : "";
    // What is built on an older system asks for the libraries that have since become a part of the C library.
    run("cc -shared -fPIC -I any*/*/include $SOURCE/samples/pyrimidine-filter/pyrimidine.c -o pyrimidine.so "
        "-Wl,--no-as-needed -l:lib{pthread.so.0,dl.so.2,rt.so.1,util.so.1}");
    run(own_plugins +
        "./link plugins new --python scorer own\n"
        "LD_DEBUG=libs LD_DEBUG_OUTPUT=loaded ./link annotate pipeline.yaml -o own.gff3 -o own.bam "
        "--plugin-path . --set filters.pyrimidine=true" +
        scorer);
    // The launcher's shell comes first in that file.
    const std::string started =
        run("sed -n '/libexec/,$s/.*calling init: //p' \"$(grep -l libhts loaded.*)\" | tee started").output;
    BOOST_TEST((has(started, "libhts") && has(started, "libc.so") && has(started, "numpy") == has_python), started);
    BOOST_TEST((has(started, "libpthread.so.0") && has(started, "libutil.so.1")), started);
    BOOST_TEST(attempt("grep -v 'any é' started | sed 's|.*/||'").output == "pyrimidine.so\n");
}

BOOST_FIXTURE_TEST_CASE(every_missing_library_is_named_at_once, Workspace) {
    const Reply reply =
        attempt("cmake -S $SOURCE -B build -DCMAKE_DISABLE_FIND_PACKAGE_hwy=ON -DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON");
    BOOST_TEST(reply.status != 0);
    BOOST_TEST((has(reply.errors, "(libhwy-dev)") && has(reply.errors, "(libfmt-dev)")), reply.errors);
    BOOST_TEST(!has(reply.errors, "libtbb-dev"));
}

BOOST_FIXTURE_TEST_CASE(a_fresh_clone_installs_and_runs, Workspace) {
    // The clone has only what is committed, so its result is not compared with the working tree's.
    // It takes this build's compiler and flags, so that ccache, if that is in use, has the objects already.
    run(own_plugins +
        "git clone --quiet \"file://$SOURCE\" clone; cd clone; export CCACHE_BASEDIR=$PWD\n"
        "mapfile -t alike < <(sed -nE 's/^CMAKE_(GENERATOR|CXX_(COMPILER|COMPILER_LAUNCHER|FLAGS)):/-D&/p' "
        "$BUILD/CMakeCache.txt)\n"
        "cmake -S . -B build -DDULSE_TESTS=OFF \"${alike[@]}\"; cmake --build build --parallel $(nproc)\n"
        "build/bin/dulse annotate ../pipeline.yaml -o ../expected.gff3\n"
        "cmake --install build --prefix \"$PWD/../installed\"; cd ..; rm -rf clone\n"
        "installed/bin/dulse annotate pipeline.yaml -o genes.gff3");
    BOOST_TEST(has(read("genes.gff3"), "\tmRNA\t"));
    BOOST_TEST(read("genes.gff3") == read("expected.gff3"));
}
