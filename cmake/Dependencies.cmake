# The libraries that Dulse builds on. All that are missing are named at once, each with its Debian package.

set(missing "")
macro(dulse_require found name package)
    if(NOT ${found})
        string(APPEND missing "\n  ${name} (${package})")
    endif()
endmacro()

find_package(Threads REQUIRED)
find_package(PkgConfig QUIET)
dulse_require(PKG_CONFIG_FOUND "pkg-config, to look for htslib and xxHash" pkgconf)
if(PKG_CONFIG_FOUND)
    pkg_check_modules(htslib QUIET IMPORTED_TARGET htslib>=1.16)
    dulse_require(htslib_FOUND "htslib 1.16 or later" libhts-dev)
    pkg_check_modules(xxhash QUIET IMPORTED_TARGET libxxhash>=0.8)
    dulse_require(xxhash_FOUND "xxHash 0.8 or later" libxxhash-dev)
endif()
find_package(Boost 1.74 QUIET CONFIG)
dulse_require(Boost_FOUND "Boost 1.74 or later" libboost-dev)
find_package(yaml-cpp QUIET)
dulse_require(yaml-cpp_FOUND yaml-cpp libyaml-cpp-dev)
find_package(hwy QUIET)
dulse_require(hwy_FOUND Highway libhwy-dev)
find_package(TBB QUIET)
dulse_require(TBB_FOUND oneTBB libtbb-dev)
find_package(CLI11 QUIET)
dulse_require(CLI11_FOUND CLI11 libcli11-dev)
find_package(fmt QUIET)
dulse_require(fmt_FOUND fmt libfmt-dev)
find_package(nlohmann_json QUIET)
dulse_require(nlohmann_json_FOUND "nlohmann's JSON" nlohmann-json3-dev)

if(DULSE_TESTS)
    find_package(Boost 1.74 QUIET CONFIG COMPONENTS unit_test_framework)
    dulse_require(Boost_FOUND "Boost.Test, unless you add -DDULSE_TESTS=OFF" libboost-test-dev)
endif()

if(missing)
    message(FATAL_ERROR "Dulse needs these, and did not find them:${missing}\n"
        "If they are in a folder of yours, name it in CMAKE_PREFIX_PATH. docs/install.md tells how to do without root.")
endif()

# The kernels keep vectors in arrays and members, which Arm's SVE forbids. Every 64-bit Arm has NEON.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
    target_compile_definitions(hwy::hwy INTERFACE "HWY_BROKEN_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
endif()

# yaml-cpp's target has a namespace from version 0.8 on.
if(NOT TARGET yaml-cpp::yaml-cpp)
    add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()

include(${CMAKE_CURRENT_LIST_DIR}/Python.cmake)
