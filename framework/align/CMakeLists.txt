dulse_add_layer(align)
target_link_libraries(dulse_align PUBLIC Dulse::match PRIVATE fmt::fmt hwy::hwy)
target_compile_definitions(dulse_align PRIVATE HWY_DISABLED_TARGETS=HWY_SSSE3)
# Lets the compiler put the plain loops over bases and scores in vectors too.
target_compile_options(dulse_align PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fvect-cost-model=dynamic>)
