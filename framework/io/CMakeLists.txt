dulse_add_layer(io)
target_link_libraries(dulse_io PRIVATE PkgConfig::htslib fmt::fmt hwy::hwy TBB::tbb)
