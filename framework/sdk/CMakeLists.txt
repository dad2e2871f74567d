add_library(dulse_sdk INTERFACE)
add_library(Dulse::sdk ALIAS dulse_sdk)
set_target_properties(dulse_sdk PROPERTIES EXPORT_NAME sdk)
dulse_expose_headers(dulse_sdk sdk INTERFACE)

install(TARGETS dulse_sdk EXPORT DulseTargets INCLUDES DESTINATION include)
install(FILES plugin.h plugin.hpp scorer.hpp filter.hpp output.hpp product_names.hpp DESTINATION include/dulse/sdk)
