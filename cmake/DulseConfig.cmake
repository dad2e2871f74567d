# find_package(Dulse) gives
#   Dulse::sdk                        the headers for plugins, in C and C++
#   Dulse::core                       the alignment library, which needs Highway (Debian's libhwy-dev)
#   dulse_add_plugin(NAME SOURCE...)  builds NAME.so, as the target plugin-NAME

include("${CMAKE_CURRENT_LIST_DIR}/DulseTargets.cmake")
set(Dulse_sdk_FOUND TRUE)

if(CMAKE_CXX_COMPILER_LOADED)
    set_property(TARGET Dulse::sdk APPEND PROPERTY INTERFACE_COMPILE_FEATURES cxx_std_20)
    # Plugins do without it, so it is an error to lack it only for those who use the core.
    find_package(hwy QUIET)
    set(Dulse_core_FOUND ${hwy_FOUND})
endif()

foreach(dulse_component IN LISTS Dulse_FIND_COMPONENTS)
    if(Dulse_FIND_REQUIRED_${dulse_component} AND NOT Dulse_${dulse_component}_FOUND)
        set(Dulse_FOUND FALSE)
        set(Dulse_NOT_FOUND_MESSAGE "Dulse's components are sdk and core, and core needs C++ and Highway (libhwy-dev).")
    endif()
endforeach()

function(dulse_add_plugin name)
    add_library(plugin-${name} MODULE ${ARGN})
    target_link_libraries(plugin-${name} PRIVATE Dulse::sdk)
    set_target_properties(plugin-${name} PROPERTIES
        PREFIX "" OUTPUT_NAME ${name} C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        target_compile_options(plugin-${name} PRIVATE -O2 -g)
    endif()
endfunction()
