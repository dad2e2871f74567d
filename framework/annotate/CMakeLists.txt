dulse_add_layer(annotate
    genes.cpp
    genetic_code.cpp
    plugins.cpp
)
target_link_libraries(dulse_annotate PUBLIC Dulse::core Dulse::io Dulse::sdk PRIVATE fmt::fmt hwy::hwy TBB::tbb)
