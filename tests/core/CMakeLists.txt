dulse_add_suite(core SOURCES chain_test.cpp lcs_test.cpp semi_local_test.cpp vector_product_test.cpp LIBRARIES Dulse::core hwy::hwy)

add_subdirectory(${PROJECT_SOURCE_DIR}/samples/local-alignment local-alignment)

# The best alignment spans a mismatch, unless the limit forbids it.
function(check_local_alignment limit expected)
    add_test(NAME local_alignment_${limit} COMMAND local-alignment TTTTACGTACGTTTTT GGACGTCCGTGG ${limit})
    set_tests_properties(local_alignment_${limit} PROPERTIES PASS_REGULAR_EXPRESSION "^${expected}\n$")
endfunction()
check_local_alignment(8 "score 6: text 4-12 ACGTACGT, query 2-10 ACGTCCGT")
check_local_alignment(5 "score 4: text 4-8 ACGT, query 2-6 ACGT")
