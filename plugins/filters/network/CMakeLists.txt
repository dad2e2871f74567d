# A library apart from the plugin, so that tests and benchmarks can reach inside.
add_library(network STATIC
    kernels.cpp product.cpp layout.cpp reading.cpp pass.cpp optimizer.cpp lessons.cpp network.cpp)
target_include_directories(network PUBLIC .)
target_link_libraries(network PUBLIC filter_models Boost::boost hwy::hwy)
# Lets the compiler put the plain loops over bases in vectors.
target_compile_options(network PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fvect-cost-model=dynamic>)

dulse_add_shipped_plugin(network filter.cpp)
target_link_libraries(plugin_network PRIVATE network)
