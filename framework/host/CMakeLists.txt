dulse_add_layer(host
    batches.cpp
    block_file.cpp
    fingerprint.cpp
    inputs.cpp
    log.cpp
    merge.cpp
    outputs.cpp
    run.cpp
    shard_codec.cpp
    shard_file.cpp
    sorter.cpp
    staged_files.cpp
    summary.cpp
)
target_compile_definitions(dulse_host PUBLIC DULSE_VERSION="${PROJECT_VERSION}")
target_link_libraries(dulse_host PUBLIC Dulse::annotate PRIVATE Boost::headers fmt::fmt PkgConfig::xxhash TBB::tbb)
