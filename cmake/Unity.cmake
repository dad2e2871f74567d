# DULSE_UNITY compiles several files of a target as one, which halves the work of a build that starts from nothing.
#
# Files that define the same private name go to different units, so no one has to choose names for this. The files in
# DULSE_UNITY_APART stay alone: scripts/common.sh puts there any that clash in some other way.

set(DULSE_UNITY_APART "" CACHE STRING "Source files that a unity build compiles one by one")
set(files_per_unit 12)  # Larger units save little more, and leave cores idle.

# What the anonymous namespaces define. Those lines start in the first column, as .clang-format has it.
function(dulse_private_names text result)
    string(REGEX REPLACE "//[^\n]*|\\[\\[[a-z_]+\\]\\]" "" text "${text}")
    string(REGEX MATCH "\nnamespace {.*\n}  \n" text "${text}")
    string(REGEX MATCHALL "\n[A-Za-z ][^]\n({=;[]*" heads "${text}")
    list(FILTER heads EXCLUDE REGEX "^\n( [^A-Za-z]|template|namespace|public|private|protected|static_assert|BOOST_)")
    list(TRANSFORM heads REPLACE " : .*| final *$" "")
    list(TRANSFORM heads REPLACE "^.*[^A-Za-z0-9_]([A-Za-z0-9_]+) *$" "\\1")
    set(${result} ${heads} PARENT_SCOPE)
endfunction()

function(dulse_unite_target target)
    get_target_property(sources ${target} SOURCES)
    get_target_property(folder ${target} SOURCE_DIR)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    foreach(source IN LISTS sources)
        cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${folder})
        file(READ ${source} text)
        # A macro would reach the next file, and Highway includes a file once for each instruction set.
        if(source IN_LIST DULSE_UNITY_APART OR text MATCHES "\n#define ")
            continue()
        endif()
        dulse_private_names("${text}" names)
        foreach(unit RANGE 1000)
            set(others ${names})
            list(REMOVE_ITEM others "" ${names_${unit}})
            list(LENGTH files_${unit} size)
            if(size LESS files_per_unit AND "${others}" STREQUAL "${names}")
                list(APPEND names_${unit} ${names})
                list(APPEND files_${unit} ${source})
                set_source_files_properties(${source} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${unit})
                break()
            endif()
        endforeach()
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()

function(dulse_unite_folder folder)
    get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
    foreach(target IN LISTS targets)
        get_target_property(type ${target} TYPE)
        if(NOT type MATCHES "UTILITY|INTERFACE_LIBRARY")
            dulse_unite_target(${target})
        endif()
    endforeach()
    get_directory_property(subfolders DIRECTORY ${folder} SUBDIRECTORIES)
    foreach(subfolder IN LISTS subfolders)
        dulse_unite_folder(${subfolder})
    endforeach()
endfunction()

dulse_unite_folder(${PROJECT_SOURCE_DIR})
