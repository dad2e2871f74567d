// What the manual says to type.
#include <sstream>

#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

namespace dulse::test {
namespace {

BOOST_AUTO_TEST_CASE(every_recipe_of_the_cookbook_runs) {
    std::istringstream page(read_file(DULSE_SOURCE_DIRECTORY "/docs/cookbook.md"));
    constexpr std::string_view section = "## In `samples/";
    std::string sample;
    int recipes = 0;
    for (std::string line; std::getline(page, line);) {
        if (line.starts_with(section)) sample = line.substr(section.size(), line.size() - section.size() - 1);
        if (line != "```sh") continue;
        std::string commands;
        while (std::getline(page, line) && line != "```") commands += line + '\n';
        const Workspace::Reply reply = Workspace(sample).run(commands);
        BOOST_TEST(!has(reply.errors, ": 0 placed"), commands << reply.errors);
        if (has(commands, "dulse chain")) BOOST_TEST(reply.output == "query\t6\t0-4,8-12,16-20\n");
        ++recipes;
    }
    BOOST_TEST(recipes > 10);
}

}  // namespace
}  // namespace dulse::test
