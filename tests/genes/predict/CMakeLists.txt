foreach(name one-strand meddler)
    string(REPLACE - _ file ${name})
    add_library(test_${file} MODULE ${file}.cpp)
    target_link_libraries(test_${file} PRIVATE Dulse::sdk)
    set_target_properties(test_${file} PROPERTIES PREFIX "" OUTPUT_NAME ${name})
endforeach()

dulse_add_suite(predict
    SOURCES simulation.cpp cases_test.cpp ends_test.cpp evidence_test.cpp gene_queue_test.cpp training_test.cpp
    LIBRARIES test_workspace Dulse::genes)
add_dependencies(test_predict test_one_strand test_meddler)
