dulse_add_suite(proteins SOURCES completeness_test.cpp selection_test.cpp LIBRARIES test_workspace Dulse::host)
