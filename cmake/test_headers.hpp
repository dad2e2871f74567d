// The outside headers that most tests include, for precompiling.
#include "standard_headers.hpp"

#include <boost/test/unit_test.hpp>
