# What the shipped outputs share. Each links its own copy, so each plugin is one file that stands alone.
add_library(dulse_outputs STATIC alignment_file.cpp fasta.cpp feature_file.cpp file.cpp text.cpp transcript.cpp)
dulse_expose_headers(dulse_outputs outputs PUBLIC)
target_link_libraries(dulse_outputs PUBLIC Dulse::sdk PkgConfig::htslib)
