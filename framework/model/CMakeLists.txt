dulse_add_layer(model)
target_link_libraries(dulse_model PUBLIC Dulse::core Dulse::io Dulse::sdk PRIVATE fmt::fmt)
# Lets the compiler put the plain loops over bases and scores in vectors.
target_compile_options(dulse_model PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fvect-cost-model=dynamic>)
