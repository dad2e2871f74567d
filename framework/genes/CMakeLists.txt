dulse_add_layer(genes)
target_link_libraries(dulse_genes PUBLIC Dulse::model Dulse::work PRIVATE fmt::fmt)
