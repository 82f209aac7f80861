# Finds the libraries, and names all that are missing at once.
find_package(Threads REQUIRED)
set(missing "")

macro(find_or_name debian_package name)
    find_package(${name} ${ARGN} QUIET)
    if(NOT ${name}_FOUND)
        list(APPEND missing ${debian_package})
    endif()
endmacro()

# Gives the target PkgConfig::${prefix}.
macro(find_module_or_name debian_package prefix name)
    if(PkgConfig_FOUND)
        pkg_check_modules(${prefix} QUIET IMPORTED_TARGET ${name})
    endif()
    if(NOT ${prefix}_FOUND)
        list(APPEND missing ${debian_package})
    endif()
endmacro()

find_or_name(pkgconf PkgConfig)
find_or_name(libcli11-dev CLI11 2.1)
find_or_name(libfmt-dev fmt 9)
find_or_name(libpugixml-dev pugixml 1.11)
find_or_name(nlohmann-json3-dev nlohmann_json 3.11)
find_or_name(zlib1g-dev ZLIB)
find_module_or_name(coinor-libcbc-dev coin cbc)
find_module_or_name(libutf8proc-dev utf8proc libutf8proc)
find_module_or_name(libzip-dev libzip libzip)

if(missing)
    list(JOIN missing " " missing)
    message(FATAL_ERROR "tightspan needs libraries that are missing or too old. "
                        "On Debian or Ubuntu, run:\n  sudo apt-get install ${missing}\n"
                        "Other systems have them under similar names.")
endif()
