// Finding, loading and checking plugins.
#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

using dulse::test::has;
using dulse::test::Workspace;

namespace {

const char* const check_faulty = "dulse plugins check $BUILD/tests/host/faulty/faulty.so";

std::string run_with_fault(std::string_view fault, std::string_view flags = "") {
    return fmt::format(
        "FAULT={} dulse annotate pipeline.yaml --plugin-path $BUILD/tests/host/faulty --set scorer=faulty {} "
        "-o genes.gff3",
        fault, flags);
}

}  // namespace

BOOST_FIXTURE_TEST_CASE(folders_are_searched_in_order, Workspace) {
    run("mkdir listed variable; for to in listed variable; do cp $BUILD/lib/dulse/plugins/lcs.so $to; done");
    const std::string describe = "DULSE_PLUGIN_PATH=:absent:variable dulse plugins describe ";
    BOOST_TEST(has(run(describe + "lcs --plugin-path listed").output, "File: listed/lcs.so"));
    BOOST_TEST(has(run(describe + "lcs").output, "File: variable/lcs.so"));
    BOOST_TEST(has(run(describe + "edit").output, "lib/dulse/plugins/edit.so"));
    BOOST_TEST(has(run(describe + "edit").output, "match (rational, 0 to "));
    BOOST_TEST(has(run("dulse plugins list --plugin-path listed").output, "[listed/lcs.so]"));
}

BOOST_FIXTURE_TEST_CASE(a_run_loads_only_what_it_needs, Workspace) {
    run("FAULT=entry-crash DULSE_PLUGIN_PATH=$BUILD/tests/host/faulty dulse annotate pipeline.yaml --check -o "
        "a.gtf.gz");
}

BOOST_FIXTURE_TEST_CASE(a_failed_search_says_what_it_met, Workspace) {
    write("mine/junk.so", std::string(100, 'x'));
    const std::string annotate = "dulse annotate pipeline.yaml --plugin-path mine --plugin-path absent ";
    check_refusal(annotate + "--set scorer=own", 2,
                  "there is no scorer \"own\"; looked for own.so, and in the other libraries, in mine (junk.so: it "
                  "cannot be loaded: invalid ELF header), absent (No such file or directory), /");
    BOOST_TEST(has(run("dulse plugins list --plugin-path mine").errors, "warning: mine/junk.so: it cannot be loaded"));

    // The shipped one must not stand in for it.
    run("cp \"$(ldd $BUILD/bin/dulse | awk '/libfmt/ { print $3 }')\" mine/lcs.so");
    check_refusal(annotate + "--set scorer=lcs", 2, "mine/lcs.so: it exports no `dulse_plugin_entry`");
}

BOOST_FIXTURE_TEST_CASE(a_library_that_breaks_the_abi_is_refused_by_name, Workspace) {
    const std::pair<const char*, const char*> faults[] = {
        {"entry-throw", "its `dulse_plugin_entry` let an exception escape"},
        {"entry-null", "its dulse_library is NULL"},
        {"version", "it is built for plugin ABI version 2, but this Dulse has version 1; rebuild it"},
        {"empty", "it lists no descriptors"},
        {"twice", "it describes scorer \"faulty\" twice"},
        {"size", "its dulse_descriptor has a size of 0; set `size` to sizeof(dulse_descriptor)"},
        {"kind", "the kind of \"faulty\" is none of DULSE_KIND_*"},
        {"name", "the name \"Faulty One\" must be of lower case"},
        {"calls", "scorer \"faulty\": its dulse_scorer is NULL"},
        {"default", R"(scorer "faulty": the default of its parameter "match" must be from 0 to 9, not 10)"},
        {"type", R"(scorer "faulty": its parameter "match" has a type that is none of)"},
        {"reserved", R"(scorer "faulty": its parameter "path" has a name that pipelines use)"},
    };
    for (const auto& [fault, message] : faults) {
        check_refusal(run_with_fault(fault), 2, std::string("faulty/faulty.so: ") + message);
    }
    check_refusal(run_with_fault("refuses"), 2, R"(--set scorer: scorer "faulty": not\x0atoday)");
    check_refusal(run_with_fault("create-throw"), 2, "scorer \"faulty\": it escaped");
}

BOOST_FIXTURE_TEST_CASE(plugins_can_read_warn_and_translate, Workspace) {
    run(R"(printf '\xef\xbb\xbfone\r\ntwo\r\n' | gzip > notes.gz; printf '\nbad\n' > bad.txt)");
    const std::string errors = run(run_with_fault("", "--set scorer.notes=notes.gz --set genetic_code=6 -q")).errors;
    BOOST_TEST(errors == "dulse: warning: scorer \"faulty\": one Q\ndulse: warning: scorer \"faulty\": two Q\n");
    BOOST_TEST(has(attempt(run_with_fault("", "--set scorer.notes=bad.txt")).errors, "bad.txt:2: a bad line"));
    check_refusal(run_with_fault("", "--set scorer.notes=absent.txt"), 2, "absent.txt");
}

BOOST_FIXTURE_TEST_CASE(the_shipped_plugins_pass_the_check, Workspace) {
    write("matrix", "  A  C  G  T\nA  2 -2 -1 -2\nC -2  2 -2 -1\nG -1 -2  2 -2\nT -2 -1 -2  2\n");
    write("site-scores", "chr1\t128\t+\tD\t5\n");
    const Reply reply =
        run("for file in $BUILD/lib/dulse/plugins/*.so; do\n"
            "    name=$(basename $file .so)\n"
            "    dulse plugins check $file $(test ! -f $name || echo --set file=$name)\n"
            "done");
    BOOST_TEST(has(reply.output, "filter \"site-scores\"\n  ok"));
    BOOST_TEST(!has(reply.output, "skip"));
}

BOOST_FIXTURE_TEST_CASE(the_check_finds_each_fault_and_survives_it, Workspace) {
    run(check_faulty);
    const std::pair<const char*, const char*> faults[] = {
        {"entry-crash", "it crashed (Aborted)"},
        {"version", "ABI version 2"},
        {"crash", "it crashed (Aborted)"},
        {"exit", "it ended the process with status 0"},
        {"print", "it printed to standard output"},
        {"range", "a column index of 5, outside the range 0 to 4"},
        {"random", "a second call gave another result"},
        {"race", "its results changed under threads"},
        {"global", "another instance's parameters changed its results"},
        {"extreme", "it crashed (Aborted)"},
        {"batch", "an item alone got another verdict"},
        {"overwrite", "it replaced an earlier filter's weight"},
        {"revive", "it undid an earlier filter's drop"},
        {"unstaged", "it writes to the user's path"},
        {"unchecked", "it reported success though no write succeeded"},
        {"hang", "it did not finish in 1 s"},
    };
    const std::string before = listing();
    for (const auto& [fault, advice] : faults) {
        const char* limit = std::string_view(fault) == "hang" ? "--time-limit 1" : "";
        const Reply reply = attempt(fmt::format("FAULT={} {} {}", fault, check_faulty, limit));
        BOOST_TEST(reply.status == 1);
        BOOST_TEST(has(reply.output, advice), fault << " gave:\n" << reply.output);
    }
    BOOST_TEST(listing() == before);
    BOOST_TEST(has(run(fmt::format("FAULT=required {}", check_faulty)).output, "add --set match=VALUE"));
    BOOST_TEST(!has(run(fmt::format("FAULT=required {} --set match=3", check_faulty)).output, "skip"));
    BOOST_TEST(has(attempt(fmt::format("{} --set mach=3", check_faulty)).output, "did you mean \"match\"?"));
    BOOST_TEST(has(attempt("dulse plugins check absent.so").output, "No such file"));
}

BOOST_FIXTURE_TEST_CASE(a_new_plugin_needs_a_kind_and_a_free_name, Workspace) {
    check_refusal("dulse plugins new scorrer mine", 2, "did you mean \"scorer\"?");
    check_refusal("dulse plugins new scorer ../Mine", 2, "cannot name a plugin");
    run("dulse plugins new filter mine; grep -q 'name = \"mine\"' mine/mine.cpp");
    check_refusal("dulse plugins new scorer mine", 2, "mine exists already");
}
