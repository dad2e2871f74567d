// The entry point that every suite shares.
#define BOOST_TEST_MODULE dulse
#include <boost/test/unit_test.hpp>
