dulse_add_layer(host
    batches.cpp
    block_file.cpp
    configuration.cpp
    fields.cpp
    fingerprint.cpp
    inputs.cpp
    layer.cpp
    log.cpp
    merge.cpp
    outputs.cpp
    plugin_catalog.cpp
    plugin_host.cpp
    plugin_library.cpp
    plugin_requests.cpp
    run.cpp
    settings_table.cpp
    shard_codec.cpp
    shard_file.cpp
    sorter.cpp
    staged_files.cpp
    summary.cpp
    values.cpp
    wording.cpp
    yaml.cpp
)
target_compile_definitions(dulse_host PUBLIC DULSE_VERSION="${PROJECT_VERSION}")
target_link_libraries(dulse_host PUBLIC Dulse::annotate PRIVATE Boost::headers fmt::fmt PkgConfig::xxhash TBB::tbb
    yaml-cpp ${CMAKE_DL_LIBS})
