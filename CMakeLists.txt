cmake_minimum_required(VERSION 3.22)
project(Lightcone VERSION 0.1.0 LANGUAGES CXX)

option(LIGHTCONE_TESTS "Build the tests and benchmarks" ON)
option(LIGHTCONE_WERROR "Treat warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(MSVC)
    add_compile_options(/W4 /utf-8 $<$<BOOL:${LIGHTCONE_WERROR}>:/WX>)
else()
    # Fused multiplication would make a simulation differ between processors.
    add_compile_options(-ffp-contract=off)
    # Designated initialisers leave fields out on purpose. GCC 12 sees overlaps and overruns in std::string that are
    # not there (GCC bug 105329).
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
        $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict> $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overflow>
        $<$<BOOL:${LIGHTCONE_WERROR}>:-Werror>)
endif()

find_package(Boost 1.74 REQUIRED)
find_package(Qt6 6.2 REQUIRED COMPONENTS Widgets Svg)
find_package(CLI11 2 REQUIRED)
find_package(GIF 5.1 REQUIRED)

# Debian's utf8proc comes without a CMake package.
find_path(UTF8PROC_INCLUDE utf8proc.h REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
add_library(utf8proc::utf8proc UNKNOWN IMPORTED)
set_target_properties(utf8proc::utf8proc PROPERTIES
    IMPORTED_LOCATION ${UTF8PROC_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${UTF8PROC_INCLUDE})

# Qt 6.4's moc cannot parse these headers of GCC 12, and has no need to: their guards keep it out.
set(CMAKE_AUTOMOC_MOC_OPTIONS -D_GLIBCXX_CONCEPTS -D_COMPARE)

add_subdirectory(core)
add_subdirectory(app)
if(LIGHTCONE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
