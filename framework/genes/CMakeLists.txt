dulse_add_layer(genes)
target_link_libraries(dulse_genes PUBLIC Dulse::match PRIVATE fmt::fmt)
