dulse_add_suite(install SOURCES install_test.cpp LIBRARIES test_workspace LABELS slow)

# This one builds the whole project again, unless ccache has it, so it runs beside the others.
set_tests_properties(install PROPERTIES ENVIRONMENT "BOOST_TEST_RUN_FILTERS=!a_fresh_clone_installs_and_runs")
add_test(NAME install_from_clone COMMAND test_install --run_test=a_fresh_clone_installs_and_runs)
set_tests_properties(install_from_clone PROPERTIES LABELS slow TIMEOUT 3600 COST 1000)
