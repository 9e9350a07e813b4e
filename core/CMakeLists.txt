function(add_wings target)
    list(TRANSFORM ARGN APPEND /*.cpp)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARGN})
    add_library(${target} STATIC ${sources})
    compile_by_folder(${target})
    target_precompile_headers(${target} PRIVATE
        <algorithm> <cmath> <functional> <map> <memory> <optional> <set> <span> <string> <unordered_map> <variant> <vector>)
endfunction()

# The engine is installed as a library, so it needs as little as it can.
add_wings(lightcone_core model text theory lab public)
target_include_directories(lightcone_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(lightcone_core INTERFACE cxx_std_17)
set_target_properties(lightcone_core PROPERTIES EXPORT_NAME core)
target_link_libraries(lightcone_core PRIVATE $<BUILD_INTERFACE:Boost::headers> utf8proc::utf8proc)

add_wings(lightcone_editor teaching picture formats editor)
target_link_libraries(lightcone_editor PUBLIC lightcone_core PRIVATE Boost::headers CLI11::CLI11 EXPAT::EXPAT Iconv::Iconv
    nlohmann_json::nlohmann_json PCRE2::8BIT ZLIB::ZLIB)
target_compile_definitions(lightcone_editor PRIVATE PCRE2_CODE_UNIT_WIDTH=8 PUBLIC LIGHTCONE_VERSION="${PROJECT_VERSION}")

file(GLOB embedded CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/diagrams/*.spacetime ${PROJECT_SOURCE_DIR}/resources/fonts/*.ttf
    ${PROJECT_SOURCE_DIR}/resources/player/* ${PROJECT_SOURCE_DIR}/diagrams/course/*.md)
set(embed ${PROJECT_SOURCE_DIR}/resources/package/embed.cmake)
add_custom_command(OUTPUT resources.cpp DEPENDS ${embedded} ${embed} VERBATIM
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DOUT=resources.cpp "-DFILES=${embedded}" -P ${embed})
target_sources(lightcone_editor PRIVATE resources.cpp)
