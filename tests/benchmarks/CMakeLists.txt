if(NOT DULSE_BENCHMARKS)
    return()
endif()

find_package(benchmark REQUIRED)
find_library(edlib_library edlib REQUIRED)

add_executable(benchmark_core core.cpp)
target_include_directories(benchmark_core PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(benchmark_core PRIVATE Dulse::core hwy::hwy benchmark::benchmark ${edlib_library})

add_executable(benchmark_io io.cpp)
target_link_libraries(benchmark_io PRIVATE Dulse::io PkgConfig::htslib TBB::tbb benchmark::benchmark)

add_executable(benchmark_network network.cpp)
target_include_directories(benchmark_network PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(benchmark_network PRIVATE network benchmark::benchmark)
