dulse_add_layer(host)
target_compile_definitions(dulse_host PUBLIC DULSE_VERSION="${PROJECT_VERSION}")
target_link_libraries(dulse_host PUBLIC Dulse::align Dulse::genes Dulse::survey PRIVATE Boost::headers fmt::fmt PkgConfig::xxhash TBB::tbb
    yaml-cpp::yaml-cpp ${CMAKE_DL_LIBS})
