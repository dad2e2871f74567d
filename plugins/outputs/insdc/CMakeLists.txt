# What the formats of GenBank and ENA share.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(dulse_insdc STATIC ${sources})
target_link_libraries(dulse_insdc PUBLIC dulse_outputs)
