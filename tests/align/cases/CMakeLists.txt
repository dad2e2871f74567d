file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
dulse_add_suite(gene_cases SOURCES ${sources} LIBRARIES test_workspace Dulse::sdk)
