dulse_add_layer(survey)
target_link_libraries(dulse_survey PUBLIC Dulse::model Dulse::work PRIVATE fmt::fmt)
