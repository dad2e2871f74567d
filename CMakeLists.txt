cmake_minimum_required(VERSION 3.25)
project(Dulse VERSION 1.0.0 LANGUAGES C CXX DESCRIPTION "Gene annotation by quasi-local spliced alignment")

option(DULSE_TESTS "Build the tests" ON)
option(DULSE_BENCHMARKS "Build the benchmarks" OFF)
option(DULSE_FUZZ "Build the libFuzzer targets (needs clang)" OFF)
option(DULSE_WERROR "Treat compiler warnings as errors" OFF)
set(DULSE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

foreach(folder IN ITEMS framework/core framework/sdk framework/io framework/annotate framework/host framework/cli plugins)
    add_subdirectory(${folder})
endforeach()

include(cmake/Package.cmake)

if(DULSE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
