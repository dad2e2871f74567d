# What the filters that learn are made of. Each takes from it only what it uses.
add_library(filter_models STATIC model_file.cpp signal_model.cpp markov_chain.cpp)
target_link_libraries(filter_models PUBLIC Dulse::sdk)

dulse_add_shipped_plugin(splice-signal splice_signal.cpp splice_model.cpp length_model.cpp)
dulse_add_shipped_plugin(coding-model coding_model.cpp)
dulse_add_shipped_plugin(start-signal start_signal.cpp)
dulse_add_shipped_plugin(branch-point branch_point.cpp)
foreach(name splice-signal coding-model start-signal branch-point)
    target_link_libraries(plugin_${name} PRIVATE filter_models)
endforeach()

dulse_add_shipped_plugin(length length.cpp)
dulse_add_shipped_plugin(orf orf.cpp)
dulse_add_shipped_plugin(site-scores site_scores.cpp)
dulse_add_shipped_plugin(junction-support junction_support.cpp)
dulse_add_shipped_plugin(coverage coverage.cpp)

add_subdirectory(network)
