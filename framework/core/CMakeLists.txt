dulse_add_layer(core)
target_link_libraries(dulse_core PRIVATE hwy::hwy)
target_compile_features(dulse_core PUBLIC cxx_std_20)
target_include_directories(dulse_core INTERFACE $<INSTALL_INTERFACE:include>)

# These are plain copying loops, which the compiler vectorises well, but only at this level.
set_source_files_properties(seaweed/comber.cpp problem/grid.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)

# Here it would move a pair of words into a vector and back for every seaweed, which takes half as long again.
set_source_files_properties(lcs/lone_product.cpp PROPERTIES COMPILE_OPTIONS -fno-tree-slp-vectorize)

# SSSE3 lacks the minima and maxima that the kernels are made of, and would only lengthen the build.
target_compile_definitions(dulse_core PRIVATE HWY_DISABLED_TARGETS=HWY_SSSE3)

install(TARGETS dulse_core EXPORT DulseTargets ARCHIVE DESTINATION lib)
install(FILES chain.hpp limits.hpp quasi_local.hpp scores.hpp semi_local.hpp DESTINATION include/dulse/core)
