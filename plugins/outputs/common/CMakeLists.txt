# What the shipped outputs share. Each links its own copy, so each plugin is one file that stands alone.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(dulse_outputs STATIC ${sources})
dulse_expose_headers(dulse_outputs outputs PUBLIC)
target_link_libraries(dulse_outputs PUBLIC Dulse::sdk PkgConfig::htslib)
