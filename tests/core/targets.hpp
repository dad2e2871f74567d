#pragma once

#include <hwy/targets.h>
#include <boost/test/unit_test.hpp>

namespace dulse::core::test {

/// Runs `check` on each vector target that this machine supports.
template <class Check>
void on_every_target(Check check) {
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        BOOST_TEST_CONTEXT(hwy::TargetName(target)) { check(); }
    }
    hwy::SetSupportedTargetsForTest(0);
}

}  // namespace dulse::core::test
