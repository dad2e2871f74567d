dulse_add_layer(match)
target_link_libraries(dulse_match PUBLIC Dulse::model Dulse::work)
