# The extension module. Build it with pip, which brings nanobind along.
find_package(Python 3.11 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
    message(FATAL_ERROR "tightspan needs Python 3.11 or later with its headers. "
                        "On Debian or Ubuntu, run:\n  sudo apt-get install python3-dev")
endif()
find_package(nanobind CONFIG REQUIRED)

file(GLOB binding_sources CONFIGURE_DEPENDS bindings/*.cpp)
nanobind_add_module(_core NB_SUPPRESS_WARNINGS ${binding_sources})
target_compile_options(nanobind-static PRIVATE -w)
target_compile_definitions(_core PRIVATE TIGHTSPAN_VERSION="${PROJECT_VERSION}")
target_link_libraries(_core PRIVATE tightspan_commands PkgConfig::coin)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    # Other modules in the process may bring their own copies of the same libraries.
    target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
endif()
install(TARGETS _core LIBRARY DESTINATION tightspan)
