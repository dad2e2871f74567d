dulse_add_layer(io bases.cpp)
target_link_libraries(dulse_io PRIVATE PkgConfig::htslib fmt::fmt hwy::hwy TBB::tbb)
