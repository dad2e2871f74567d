add_library(test_one_strand MODULE one_strand.cpp)
target_link_libraries(test_one_strand PRIVATE Dulse::sdk)
set_target_properties(test_one_strand PROPERTIES PREFIX "" OUTPUT_NAME one-strand)

dulse_add_suite(predict SOURCES simulation.cpp cases_test.cpp ends_test.cpp gene_writer_test.cpp training_test.cpp
    LIBRARIES test_workspace Dulse::genes)
add_dependencies(test_predict test_one_strand)
