// Who may replace a file. All else about outputs is tested through the program, in tests/end_to_end.
#include <unistd.h>

#include <system_error>

#include <boost/test/unit_test.hpp>

#include <dulse/host/output/staged_files.hpp>

#include "support/scratch.hpp"

namespace dulse::test {
namespace {

namespace fs = std::filesystem;

constexpr uid_t stranger = 65534;

/// It takes root to act as two users.
boost::test_tools::assertion_result can_change_user(boost::unit_test::test_unit_id /*test*/) {
    return geteuid() == 0 && seteuid(stranger) == 0 && seteuid(0) == 0;
}

bool stranger_is_refused(const fs::path& file) {
    bool is_refused = false;
    BOOST_TEST_REQUIRE(seteuid(stranger) == 0);
    try {
        host::StagedFiles({}).reserve(file);
    } catch (const std::system_error& fault) {
        is_refused = true;
        BOOST_TEST((fault.code() == std::errc::operation_not_permitted), fault.what());
    }
    BOOST_TEST_REQUIRE(seteuid(0) == 0);
    return is_refused;
}

BOOST_AUTO_TEST_CASE(in_a_sticky_folder_only_an_owner_may_replace_a_file,
                     *boost::unit_test::precondition(can_change_user)) {
    const Scratch folder;
    const fs::path foreign = folder.write("foreign.gff3", "");
    const fs::path own = folder.write("own.gff3", "");
    fs::permissions(foreign, fs::perms::all);
    BOOST_TEST_REQUIRE(chown(own.c_str(), stranger, stranger) == 0);

    fs::permissions(folder.path(), fs::perms::all);
    BOOST_TEST(!stranger_is_refused(foreign));

    fs::permissions(folder.path(), fs::perms::all | fs::perms::sticky_bit);
    BOOST_TEST(stranger_is_refused(foreign));
    BOOST_TEST(!stranger_is_refused(own));
    BOOST_TEST(!stranger_is_refused(folder / "new.gff3"));

    BOOST_TEST_REQUIRE(chown(folder.path().c_str(), stranger, stranger) == 0);
    BOOST_TEST(!stranger_is_refused(foreign));
}

}  // namespace
}  // namespace dulse::test
