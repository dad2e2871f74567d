cmake_minimum_required(VERSION 3.25)
project(Dulse VERSION 1.1.0 LANGUAGES C CXX DESCRIPTION "Gene annotation by quasi-local spliced alignment")

option(DULSE_TESTS "Build the tests" ON)
option(DULSE_PYTHON_PLUGINS "Build the bridge to plugins in Python, if Python and pybind11 are found" ON)
option(DULSE_BENCHMARKS "Build the benchmarks" OFF)
option(DULSE_FUZZ "Build the libFuzzer targets (needs clang)" OFF)
option(DULSE_WERROR "Treat compiler warnings as errors" OFF)
option(DULSE_UNITY "Compile several files as one: quicker from nothing, slower after an edit" OFF)
set(DULSE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

foreach(layer IN ITEMS core sdk work io model survey match align genes host cli)
    add_subdirectory(framework/${layer})
endforeach()
add_subdirectory(plugins)

include(cmake/Package.cmake)

if(DULSE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

if(DULSE_UNITY)
    include(cmake/Unity.cmake)
endif()
